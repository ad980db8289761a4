/**
 * Random intercepts of sites and sessions. They are coefficients with a normal prior, which are
 * integrated out of the auxiliary likelihood by Laplace's method.
 */
package org.ipsecrj.mixed;
