/**
 * Statistics that no fit matches, by which models are compared and tested. Internal: these types
 * may change in any release.
 */
package org.ipsecrj.pattern;
