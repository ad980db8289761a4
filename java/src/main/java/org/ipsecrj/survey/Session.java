package org.ipsecrj.survey;

/**
 * One sample of a closed population.
 *
 * @param detectors the detectors and their use
 * @param habitat where the population lives
 */
public record Session(Detectors detectors, Habitat habitat) {
}
