/**
 * Starting values from the moments of the data. Internal: these types may change in any release.
 */
package org.ipsecrj.start;
