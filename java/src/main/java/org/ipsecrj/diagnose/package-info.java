/**
 * Checks that a mask suits a survey and a fit. Internal: these types may change in any release.
 */
package org.ipsecrj.diagnose;
