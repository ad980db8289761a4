/**
 * The statistics that a fit matches, and the choice of them for a model. Internal: these types
 * may change in any release.
 */
package org.ipsecrj.proxy;
