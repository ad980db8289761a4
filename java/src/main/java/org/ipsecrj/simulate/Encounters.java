package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.survey.Points;

/**
 * Draws one animal's encounters with the detectors during one occasion, which runs from time 0 to
 * time 1, in time order.
 *
 * <p>The hazard at each detector is split at the kernel's small {@code far} level. The part below
 * it is bounded by that level at every detector. The part above it is nil except at the animal's
 * {@link Neighbours}, which bound it. Events are drawn at the bounds' total rate and thinned to the
 * true hazard (Lewis and Shedler's method), so the draw is exact and its cost follows the events.
 *
 * <p>Where hazards are so large that events would outnumber the neighbours, the animal is
 * <em>crowded</em>. Then {@link #next} gives only the part below the split, and each neighbour is
 * drawn by itself, so the cost never passes that of the pairs in range.
 */
final class Encounters {
  /** What {@link #next} and {@link #first} give when the occasion ends without an encounter. */
  static final int NONE = -1;

  private static final double PER_32_BITS = 0x1p-32;

  private final Points detectors;
  private final double[] closes;
  private SplittableRandom random;
  private double effort;
  private double[] dilution;

  private Kernel kernel;
  private Neighbours near;
  private double x;
  private double y;
  private boolean crowded;
  private double time;

  /** The caller keeps {@code closes}: when each detector stops detecting. It may only fall. */
  Encounters(Points detectors, double[] closes) {
    this.detectors = detectors;
    this.closes = closes;
  }

  void begin(Occasion occasion, SplittableRandom stream) {
    effort = occasion.effort();
    dilution = occasion.dilution();
    random = stream;
  }

  /** Turns to an animal, from a time on. */
  void follow(Kernel itsKernel, Neighbours itsNeighbours, double atX, double atY, double from) {
    kernel = itsKernel;
    near = itsNeighbours;
    x = atX;
    y = atY;
    time = from;
    crowded = kernel.scale() * near.mass() * effort > near.size();
  }

  /** The time of the encounter last drawn. */
  double time() {
    return time;
  }

  boolean crowded() {
    return crowded;
  }

  /** The rate of a crowded animal's encounters with a neighbour that {@link #next} leaves out. */
  double excess(int detector) {
    double hazard = kernel.hazard().at(detectors.squaredDistance(detector, x, y));
    return Math.max(0, hazard - kernel.far()) * effort / dilution[detector];
  }

  /** Draws the next thinned encounter with an open detector, and returns the detector. */
  int next() {
    double far = kernel.far();
    double farRate = far * detectors.size();
    double rate = crowded ? farRate : farRate + kernel.scale() * near.mass();
    double gap = 1 / (rate * effort);
    for (double t = time + random.nextExponential() * gap; t < 1;
        t += random.nextExponential() * gap) {
      long bits = random.nextLong();
      double height = (bits & 0xFFFFFFFFL) * PER_32_BITS * rate;
      int detector;
      double level;
      if (height >= farRate) {
        int neighbour = near.pick(bits);
        detector = near.detector(neighbour);
        level = far + (height - farRate) / near.mass() * near.bound(neighbour) * dilution[detector];
      } else {
        detector = (int) ((bits >>> Integer.SIZE) * detectors.size() >>> Integer.SIZE);
        level = height / detectors.size() * dilution[detector];
        if (!(level < far)) {
          continue;
        }
      }
      if (t < closes[detector]
          && kernel.hazard().exceeds(detectors.squaredDistance(detector, x, y), level)) {
        time = t;
        return detector;
      }
    }
    return NONE;
  }

  /** Draws the first encounter of either part with an open detector, and returns the detector. */
  int first() {
    double from = time;
    int found = next();
    return crowded ? firstOfNeighbours(from, found) : found;
  }

  private int firstOfNeighbours(double from, int rival) {
    int found = rival;
    double earliest = rival == NONE ? 1 : time;
    for (int neighbour = 0; neighbour < near.size(); neighbour++) {
      int detector = near.detector(neighbour);
      double limit = Math.min(earliest, closes[detector]);
      if (limit > from) {
        double wait = random.nextExponential();
        double most = kernel.scale() * near.bound(neighbour) * effort;
        // The bound spares most neighbours the cost of their true hazard.
        if (wait < most * (limit - from)) {
          double t = from + wait / excess(detector);
          if (t < limit) {
            earliest = t;
            found = detector;
          }
        }
      }
    }
    time = earliest;
    return found;
  }
}
