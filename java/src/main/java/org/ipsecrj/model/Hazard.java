package org.ipsecrj.model;

import org.ipsecrj.refusal.Refusal;

/** A detection function with its parameters: the hazard of detection at any distance. Internal. */
public final class Hazard {
  /** Stands for the infinite hazard of a certain detection, so that ties still break at random. */
  private static final double CERTAIN = 1e12;

  private final DetectionFunction function;
  private final double peak;
  private final double sigma;
  private final double form;

  /** Takes g0 or lambda0, sigma, and z or w, which is not used if the function has neither. */
  public Hazard(DetectionFunction function, double peak, double sigma, double third) {
    if (!allows(function, peak, sigma, third)) {
      throw new Refusal("impossible detection parameters: "
          + (function.isHazard() ? "lambda0 " : "g0 ") + peak + " and sigma " + sigma
          + (function.shape().hasForm() ? ", with z or w " + third : ""));
    }
    this.function = function;
    this.peak = peak;
    this.sigma = sigma;
    form = function.shape().form(third, sigma);
  }

  /** Whether these values make a detection function. */
  public static boolean allows(
      DetectionFunction function, double peak, double sigma, double third) {
    return peak >= 0 && peak <= (function.isHazard() ? CERTAIN : 1)
        && sigma > 1e-30 && sigma < 1e30 && function.shape().form(third, sigma) > 0;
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

  /** The form of its {@link Shape}. */
  public double form() {
    return form;
  }

  /** The independent chances, each of peak times shape, that a probability function gives. */
  public double repeats() {
    return function == DetectionFunction.CHN ? form : 1;
  }

  /** The hazard at a squared distance. */
  public double at(double squaredDistance) {
    return ofShape(function.shape().at(squaredDistance / (sigma * sigma), form));
  }

  /** The hazard where the shape has this value. It is convex in the shape. */
  public double ofShape(double shape) {
    double value = peak * shape;
    return function.isHazard() ? value : repeats() * Math.min(CERTAIN, -Math.log1p(-value));
  }
}
