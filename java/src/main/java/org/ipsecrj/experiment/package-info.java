/**
 * Simulation experiments: boxes of points in parameter space, the batches of simulations made at
 * them, and regressions on the results. It knows nothing of animals. Internal: these types may
 * change in any release.
 */
package org.ipsecrj.experiment;
