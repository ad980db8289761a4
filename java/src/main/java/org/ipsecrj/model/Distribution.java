package org.ipsecrj.model;

/** How the animals on the habitat vary from one population to the next. */
public enum Distribution {
  /** A Poisson number, each placed independently. */
  POISSON,
  /** The expected number, rounded at random, each placed independently. */
  BINOMIAL,
  /** A square lattice of the right density, shifted at random and clipped to the habitat. */
  EVEN
}
