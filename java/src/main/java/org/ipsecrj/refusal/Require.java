package org.ipsecrj.refusal;

/** Checks of input, each of which throws a {@link Refusal} if it fails. */
public final class Require {
  private Require() {
  }

  /** Refuses with the message unless the condition holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new Refusal(message);
    }
  }

  /** Returns a copy of the values, which must all be finite. */
  public static double[] finite(double[] values, String what) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new Refusal(what.concat(" must be finite"));
      }
    }
    return values.clone();
  }

  /** Returns a copy of the values, which must all be finite and not negative. */
  public static double[] notNegative(double[] values, String what) {
    for (double value : values) {
      if (value < 0) {
        throw new Refusal(what.concat(" must not be negative"));
      }
    }
    return finite(values, what);
  }
}
