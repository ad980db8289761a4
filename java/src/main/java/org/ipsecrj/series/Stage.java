package org.ipsecrj.series;

/**
 * The record of one stage of a search. Its array is shared.
 *
 * @param simulations the mean number of simulations of a session
 * @param solution where the equations, made linear, were solved; NaN if they could not be
 */
public record Stage(double simulations, double[] solution) {
}
