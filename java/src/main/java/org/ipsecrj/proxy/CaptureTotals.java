package org.ipsecrj.proxy;

import java.util.Arrays;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Points;

/**
 * The totals of one session's captures from which the proxies are made. Places are summed as
 * offsets from one of each animal's detectors, so large coordinates lose no digits and an animal
 * that never moved has a spread of exactly 0. It belongs to one thread, and reuses its arrays.
 */
public final class CaptureTotals {
  private final Detectors detectors;
  private final int least;
  private final Captures frequent = new Captures();
  private int[] counts = new int[0];
  private int[] anchors = new int[0];
  /** For each animal: the sums of its x offsets, its y offsets, and the squares of both. */
  private double[] sums = new double[0];
  private int[] seen = new int[0];
  private Captures counted;
  private int individuals;
  private long detections;

  /** Makes empty totals of all animals. */
  public CaptureTotals(Detectors detectors) {
    this(detectors, 1);
  }

  /** Makes empty totals that leaves out animals with fewer than so many detections. */
  public CaptureTotals(Detectors detectors, int least) {
    this.detectors = detectors;
    this.least = least;
  }

  /** Replaces the totals by those of these captures. */
  public void count(Captures captures) {
    countAll(captures);
    if (least > 1) {
      frequent.select(captures, counts, least);
      countAll(frequent);
    }
  }

  private void countAll(Captures captures) {
    reset(captures.animalLimit());
    counted = captures;
    Points points = detectors.points();
    for (int record = 0; record < captures.size(); record++) {
      anchors[captures.animal(record)] = captures.detector(record);
    }
    for (int record = 0; record < captures.size(); record++) {
      int animal = captures.animal(record);
      int detector = captures.detector(record);
      int count = captures.count(record);
      double dx = points.x(detector) - points.x(anchors[animal]);
      double dy = points.y(detector) - points.y(anchors[animal]);
      counts[animal] += count;
      sums[3 * animal] += count * dx;
      sums[3 * animal + 1] += count * dy;
      sums[3 * animal + 2] += count * (dx * dx + dy * dy);
    }
    for (int animal = 0; animal < captures.animalLimit(); animal++) {
      seen[individuals] = animal;
      individuals += Integer.signum(counts[animal]);
      detections += counts[animal];
    }
  }

  private void reset(int animals) {
    if (counts.length < animals) {
      counts = new int[animals + animals / 4];
      anchors = new int[counts.length];
      seen = new int[counts.length];
      sums = new double[3 * counts.length];
    }
    Arrays.fill(counts, 0, animals, 0);
    Arrays.fill(sums, 0, 3 * animals, 0);
    individuals = 0;
    detections = 0;
  }

  /** The detectors of the session. */
  public Detectors detectors() {
    return detectors;
  }

  /** The captures, whose records are in order of occasion. */
  public Captures captures() {
    return counted;
  }

  /** The sum of the non-target counts. */
  public double nontarget() {
    double sum = 0;
    for (int event = 0; event < counted.nontargetSize(); event++) {
      sum += counted.nontargetCount(event);
    }
    return sum;
  }

  /** The easting of the centroid of a detected animal's detections. */
  public double x(int animal) {
    return detectors.points().x(anchors[animal]) + sums[3 * animal] / counts[animal];
  }

  /** The northing of that centroid. */
  public double y(int animal) {
    return detectors.points().y(anchors[animal]) + sums[3 * animal + 1] / counts[animal];
  }

  /** The squared distance of a detector from that centroid. */
  public double squaredDeviation(int animal, int detector) {
    Points points = detectors.points();
    double dx = points.x(detector) - points.x(anchors[animal]) - sums[3 * animal] / counts[animal];
    double dy =
        points.y(detector) - points.y(anchors[animal]) - sums[3 * animal + 1] / counts[animal];
    return dx * dx + dy * dy;
  }

  /** The number of animals detected. */
  public int individuals() {
    return individuals;
  }

  /** The number of the j-th animal detected. */
  public int animal(int j) {
    return seen[j];
  }

  /** The number of detections of all animals. */
  public long detections() {
    return detections;
  }

  /** The number of detections of a detected animal. */
  public int detections(int animal) {
    return counts[animal];
  }

  /** The root pooled spatial variance of all animals; NaN without a recapture. */
  public double rpsv() {
    double squares = 0;
    for (int j = 0; j < individuals; j++) {
      squares += squares(seen[j]);
    }
    return Math.sqrt(squares / (2 * (detections - individuals)));
  }

  /** The root spatial variance of a detected animal; NaN if it was detected once. */
  public double rpsv(int animal) {
    return Math.sqrt(squares(animal) / (2 * (counts[animal] - 1)));
  }

  /** The sum of squared distances of an animal's detections from their centroid. */
  private double squares(int animal) {
    double x = sums[3 * animal];
    double y = sums[3 * animal + 1];
    return Math.max(0, sums[3 * animal + 2] - (x * x + y * y) / counts[animal]);
  }
}
