/** Populations and their capture. Internal: these types may change in any release. */
package org.ipsecrj.simulate;
