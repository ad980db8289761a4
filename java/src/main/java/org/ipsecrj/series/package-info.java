/**
 * The search for the coefficients at which simulated scores match those of the data, session by
 * session. Sessions are independent given the coefficients, so each is simulated by itself, in its
 * own few dimensions. Internal: these types may change in any release.
 */
package org.ipsecrj.series;
