package org.ipsecrj.model;

/** A detection function with its parameters: the hazard of detection at any distance. */
public final class Hazard {
  /** Stands for the infinite hazard of a certain detection, so that ties still break at random. */
  private static final double CERTAIN = 1e12;

  private final DetectionFunction function;
  private final boolean direct;
  private final double peak;
  private final double sigma;
  private final double perSquaredSigma;

  /** Makes the hazard. The peak is g0 or lambda0, as the function has it. */
  public Hazard(DetectionFunction function, double peak, double sigma) {
    if (!allows(function, peak, sigma)) {
      throw new IllegalArgumentException("impossible detection parameters: "
          + (function.isHazard() ? "lambda0 " : "g0 ") + peak + " and sigma " + sigma);
    }
    this.function = function;
    this.direct = function.isHazard();
    this.peak = peak;
    this.sigma = sigma;
    this.perSquaredSigma = 1 / (sigma * sigma);
  }

  /** Whether these values make a detection function. */
  public static boolean allows(DetectionFunction function, double peak, double sigma) {
    return peak >= 0 && peak <= (function.isHazard() ? CERTAIN : 1)
        && sigma > 1e-100 && sigma < 1e100;
  }

  /** The detection function. */
  public DetectionFunction function() {
    return function;
  }

  /** g0 or lambda0. */
  public double peak() {
    return peak;
  }

  /** The spatial scale, in metres. */
  public double sigma() {
    return sigma;
  }

  /** The hazard at a squared distance. */
  public double at(double squaredDistance) {
    return ofShape(function.shape(squaredDistance * perSquaredSigma));
  }

  /** The hazard where the shape has this value. It is convex in the shape. */
  public double ofShape(double shape) {
    double value = peak * shape;
    return direct ? value : Math.min(CERTAIN, -Math.log1p(-value));
  }
}
