package org.ipsecrj.series;

/**
 * A finite difference that gives the slope of a mean along one coefficient. Wide steps make the
 * slope less noisy, so these are of kinds that stay exact when the mean is curved.
 *
 * @param offsets the steps from the centre
 * @param weights the weight of the mean at each
 * @param spreads the SD of a simulation at each, as a multiple of that at the centre
 * @param centreWeight the weight of the mean at the centre
 */
record Stencil(double[] offsets, double[] weights, double[] spreads, double centreWeight) {
  private static final double NEARLY_NONE = 1e-6;

  /**
   * Central differences at one and two steps, with an error of the fourth order (Richardson). The
   * log of the proxies' SD is taken to rise by {@code growth} a step. It never falls far, since
   * away from the centre the number of animals adds to it.
   */
  static Stencil central(double step, double growth) {
    double near = 2 / (3 * step);
    double far = 1 / (12 * step);
    return new Stencil(new double[] {-2 * step, -step, step, 2 * step},
        new double[] {far, -near, near, -far},
        new double[] {1, Math.exp(-growth / 2), Math.exp(growth), Math.exp(2 * growth)}, 0);
  }

  /**
   * For the log of a factor in which the mean is nearly linear, as it is in density: the slope of a
   * parabola through the factors 1 and 1 + width, and 1 - width or else 0.
   */
  static Stencil ofFactor(double width) {
    double down = Math.min(width, 1 - NEARLY_NONE);
    double below = -width / (down * (down + width));
    double above = down / (width * (down + width));
    return new Stencil(new double[] {Math.log1p(-down), Math.log1p(width)},
        new double[] {below, above},
        new double[] {Math.sqrt(Math.max(0.02, 1 - down)), Math.sqrt(1 + width)}, -below - above);
  }

  /**
   * The SD of the slope from one simulation shared among the steps, for a proxy with an SD of 1.
   */
  double noise() {
    double noise = 0;
    for (int i = 0; i < offsets.length; i++) {
      noise += Math.abs(weights[i]) * spreads[i];
    }
    return noise;
  }

  /** The proportion of the simulations that a step should have. */
  double proportion(int step) {
    return Math.abs(weights[step]) * spreads[step] / noise();
  }
}
