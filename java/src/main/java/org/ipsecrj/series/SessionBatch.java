package org.ipsecrj.series;

/**
 * Simulations of one session at one set of its local coefficients.
 *
 * @param session the session
 * @param theta the coefficients
 * @param replicates the number of simulations
 * @param sums where their proxies are to be added
 */
public record SessionBatch(int session, double[] theta, int replicates, PowerSums sums) {
}
