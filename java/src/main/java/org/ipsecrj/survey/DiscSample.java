package org.ipsecrj.survey;

/**
 * One of some places that evenly sample the discs about all detectors. Internal.
 *
 * @param detector the detector whose disc it is in
 * @param radius its distance from that detector
 * @param area the square metres that it stands for, counting each disc apart
 */
public record DiscSample(int detector, double radius, double x, double y, double area) {
  /** Steps that spread samples evenly in two dimensions at once (the plastic number's). */
  private static final double TURN = 0.7548776662466927;
  private static final double HOP = 0.5698402909980532;

  /** One of so many places within {@code reach} metres of the detectors. */
  public static DiscSample sample(Points detectors, double reach, int number, int samples) {
    int detector = (int) (number * HOP % 1 * detectors.size());
    double radius = reach * (number + 0.5) / samples;
    double angle = 2 * Math.PI * TURN * number;
    return new DiscSample(detector, radius, detectors.x(detector) + radius * Math.cos(angle),
        detectors.y(detector) + radius * Math.sin(angle),
        2 * Math.PI * radius * reach * detectors.size() / samples);
  }
}
