/**
 * Comparison of models by synthetic likelihood (Wood 2010). Internal: these types may change in
 * any release.
 */
package org.ipsecrj.compare;
