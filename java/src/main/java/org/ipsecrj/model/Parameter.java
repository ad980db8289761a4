package org.ipsecrj.model;

/**
 * A real parameter of a model. Those named here mean something to the simulator. Any other is
 * searched over in the same way, for a simulator outside the engine to use.
 *
 * @param name tells it from the others
 */
public record Parameter(String name) {
  /** D, in animals a hectare. Its design has rows for habitat cells. */
  public static final Parameter DENSITY = new Parameter("D");
  /** g0 or lambda0. Its design has rows for habitat cells. */
  public static final Parameter PEAK = new Parameter("peak");
  /** Sigma, in metres. Its design has rows for habitat cells. */
  public static final Parameter SIGMA = new Parameter("sigma");
  /** NT, the strength of {@link Interference}. Its design has rows for detectors. */
  public static final Parameter NONTARGET = new Parameter("NT");

  // A record's own equals and hashCode take tens of milliseconds to link on first use.
  @Override
  public boolean equals(Object other) {
    return other instanceof Parameter that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
