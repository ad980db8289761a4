package org.ipsecrj.survey;

/** Checks of input. Their messages reach R users as they stand. Internal. */
public final class Require {
  private Require() {
  }

  /** Throws {@link IllegalArgumentException} with the message unless the condition holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Returns a copy of the values, which must all be finite. */
  public static double[] finite(double[] values, String what) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(what.concat(" must be finite"));
      }
    }
    return values.clone();
  }

  /** Returns a copy of the values, which must all be finite and not negative. */
  public static double[] notNegative(double[] values, String what) {
    for (double value : values) {
      if (value < 0) {
        throw new IllegalArgumentException(what.concat(" must not be negative"));
      }
    }
    return finite(values, what);
  }
}
