/**
 * Inverse prediction by ask and tell, for any simulation model; it knows nothing of animals.
 * {@link org.ipsecrj.calibrate.Tuning} and {@link org.ipsecrj.calibrate.Outcome} are public API.
 * The rest is internal and may change in any release.
 */
package org.ipsecrj.calibrate;
