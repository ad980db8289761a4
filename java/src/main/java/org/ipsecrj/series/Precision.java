package org.ipsecrj.series;

/**
 * The Monte Carlo errors that a stage aims for, as proportions of the standard error.
 *
 * @param estimate in each estimate
 * @param standardError in each standard error
 * @param effort the most simulations of any part, as a multiple of those that a mean needs
 */
record Precision(double estimate, double standardError, double effort) {
}
