package org.ipsecrj.survey;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ipsecrj.refusal.Require;

/** The detectors of one session, and the effort spent on each on each occasion. Immutable. */
public final class Detectors {
  private final List<DetectorType> types;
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
    this(Collections.nCopies(Math.max(0, occasions), type), points, usage, binomN);
  }

  /** Makes detectors with a type for each occasion; binomN is for the counts among them. */
  public Detectors(List<DetectorType> types, Points points, double[] usage, int binomN) {
    occasions = types.size();
    Require.that(occasions > 0, "there must be at least one occasion");
    Require.that(usage.length == (long) points.size() * occasions,
        "usage must have one value for each detector and occasion");
    Require.that(binomN == 0 || binomN > 0 && types.contains(DetectorType.COUNT),
        "binomN is for count detectors, and must not be negative");
    this.types = List.copyOf(types);
    this.points = points;
    this.usage = Require.notNegative(usage, "usage");
    this.binomN = binomN;
    unchanged = new boolean[occasions];
    for (int s = 1, size = points.size(); s < occasions; s++) {
      unchanged[s] = type(s) == type(s - 1)
          && Arrays.equals(usage, (s - 1) * size, s * size, usage, s * size, (s + 1) * size);
    }
    for (int at = 0; at < usage.length; at++) {
      Require.that(binomN(at / size()) != 1 || usage[at] == Math.rint(usage[at]),
          "with binomN = 1 usage is the binomial size, so it must be whole numbers");
    }
  }

  private static double[] fullUse(int detectors, int occasions) {
    double[] usage = new double[Math.multiplyExact(detectors, Math.max(0, occasions))];
    Arrays.fill(usage, 1);
    return usage;
  }

  /** The kind of detector; if that changes, the kind on the first occasion. */
  public DetectorType type() {
    return type(0);
  }

  /** The kind of detector on an occasion. */
  public DetectorType type(int occasion) {
    return types.get(occasion);
  }

  /** The kind on each occasion. */
  public List<DetectorType> types() {
    return types;
  }

  private int binomN(int occasion) {
    return binomN > 0 && type(occasion) == DetectorType.COUNT ? binomN : 0;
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
    return usage(detector, occasion) * Math.max(1, binomN(occasion));
  }

  /** Whether every detector has the same type and usage as on the occasion before. */
  public boolean unchanged(int occasion) {
    return unchanged[occasion];
  }

  /** What multiplies the hazard of disturbance: the usage, unless that is a binomial size. */
  public double exposure(int detector, int occasion) {
    double given = usage(detector, occasion);
    return binomN(occasion) == 1 ? Math.signum(given) : given;
  }

  /** The most detections of one animal here; infinite for Poisson counts. */
  public double trials(int detector, int occasion) {
    if (type(occasion) != DetectorType.COUNT) {
      return 1;
    }
    if (binomN == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return binomN == 1 ? usage(detector, occasion) : binomN;
  }
}
