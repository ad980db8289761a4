package org.ipsecrj.survey;

import java.util.Arrays;

/** The detectors of one session, and the effort spent on each on each occasion. Immutable. */
public final class Detectors {
  private final DetectorType type;
  private final Points points;
  private final int occasions;
  private final double[] usage;
  private final int binomN;
  private final boolean[] unchanged;

  /** Makes detectors that are all in full use. Counts are Poisson. */
  public Detectors(DetectorType type, Points points, int occasions) {
    this(type, points, occasions, fullUse(points.size(), occasions), 0);
  }

  /**
   * Makes detectors with varying effort.
   *
   * @param usage the effort of detector k on occasion s, at {@code s * detectors + k}
   * @param binomN for counts, as in secr: 0 is Poisson, 1 is binomial with the usage as its size,
   *     and more is binomial of that size; 0 for other detectors
   */
  public Detectors(DetectorType type, Points points, int occasions, double[] usage, int binomN) {
    Require.that(occasions > 0, "there must be at least one occasion");
    Require.that(usage.length == (long) points.size() * occasions,
        "usage must have one value for each detector and occasion");
    Require.that(binomN == 0 || binomN > 0 && type == DetectorType.COUNT,
        "binomN is for count detectors, and must not be negative");
    this.type = type;
    this.points = points;
    this.occasions = occasions;
    this.usage = Require.notNegative(usage, "usage");
    this.binomN = binomN;
    unchanged = new boolean[occasions];
    for (int s = 1, size = points.size(); s < occasions; s++) {
      unchanged[s] =
          Arrays.equals(usage, (s - 1) * size, s * size, usage, s * size, (s + 1) * size);
    }
    for (int at = 0; binomN == 1 && at < usage.length; at++) {
      Require.that(usage[at] == Math.rint(usage[at]),
          "with binomN = 1 usage is the binomial size, so it must be whole numbers");
    }
  }

  private static double[] fullUse(int detectors, int occasions) {
    double[] usage = new double[Math.multiplyExact(detectors, Math.max(0, occasions))];
    Arrays.fill(usage, 1);
    return usage;
  }

  /** The kind of detector. */
  public DetectorType type() {
    return type;
  }

  /** Where the detectors stand. */
  public Points points() {
    return points;
  }

  /** The number of detectors. */
  public int size() {
    return points.size();
  }

  /** The number of occasions. */
  public int occasions() {
    return occasions;
  }

  /** The usage as it was given. */
  public double usage(int detector, int occasion) {
    return usage[occasion * size() + detector];
  }

  /** What multiplies an animal's hazard here, summed over the trials of a binomial count. */
  public double effort(int detector, int occasion) {
    return usage(detector, occasion) * Math.max(1, binomN);
  }

  /** Whether every detector has the same usage on this occasion as on the one before. */
  public boolean unchanged(int occasion) {
    return unchanged[occasion];
  }

  /** What multiplies the hazard of disturbance: the usage, unless that is a binomial size. */
  public double exposure(int detector, int occasion) {
    return binomN == 1 ? Math.signum(usage(detector, occasion)) : usage(detector, occasion);
  }

  /** The most detections of one animal here; infinite for Poisson counts. */
  public double trials(int detector, int occasion) {
    if (type != DetectorType.COUNT) {
      return 1;
    }
    if (binomN == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return binomN == 1 ? usage(detector, occasion) : binomN;
  }
}
