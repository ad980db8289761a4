package org.ipsecrj.model;

/** The scales on which a parameter may be modelled, as secr defines them. */
public enum Link {
  /** The value itself. */
  IDENTITY,
  /** A thousand times the value. */
  I1000,
  /** The logarithm. */
  LOG,
  /** The logarithm of the negated value. */
  NEGLOG,
  /** The log odds. */
  LOGIT,
  /** The odds. */
  ODDS,
  /** The arcsine of twice the value less one. */
  SIN;

  /** Takes a real value to this scale. */
  public double apply(double real) {
    return switch (this) {
      case IDENTITY -> real;
      case I1000 -> 1000 * real;
      case LOG -> Math.log(real);
      case NEGLOG -> Math.log(-real);
      case LOGIT -> Math.log(real / (1 - real));
      case ODDS -> real / (1 - real);
      case SIN -> Math.asin(2 * real - 1);
    };
  }

  /** Takes a value on this scale back to a real one. */
  public double invert(double linked) {
    return switch (this) {
      case IDENTITY -> linked;
      case I1000 -> linked / 1000;
      case LOG -> Math.exp(linked);
      case NEGLOG -> -Math.exp(linked);
      case LOGIT -> 1 / (1 + Math.exp(-linked));
      case ODDS -> linked / (1 + linked);
      case SIN -> (Math.sin(linked) + 1) / 2;
    };
  }

  /** The slope of the log of the real value, which must be positive, on this scale. Internal. */
  public double logSlope(double linked) {
    return switch (this) {
      case LOG -> 1;
      case NEGLOG -> Double.NaN;
      case IDENTITY, I1000 -> 1 / linked;
      case LOGIT -> 1 - invert(linked);
      case ODDS -> 1 / (linked * (1 + linked));
      case SIN -> Math.cos(linked) / (Math.sin(linked) + 1);
    };
  }

  /**
   * The step on this scale, from {@code linked}, that is comparable to a step of 1 in the log of
   * the value or of its odds. It lets one search serve every link.
   */
  public double unit(double linked) {
    return switch (this) {
      case LOG, NEGLOG, LOGIT -> 1;
      case IDENTITY, I1000, ODDS -> Math.abs(linked);
      case SIN -> Math.abs(Math.cos(linked)) / 2;
    };
  }
}
