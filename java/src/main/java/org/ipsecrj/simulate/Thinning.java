package org.ipsecrj.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Points;

/**
 * Samples an occasion at a cost that follows its events, by Lewis and Shedler's thinning.
 *
 * <p>The encounters of all animals with all detectors are one Poisson process, and who meets what
 * is independent of when. So proposals are drawn one after another, already in time order, from
 * upper bounds on the hazards, and each is kept with the ratio of the true hazard to its bound. A
 * hazard is split at a small floor: the part above it is nil except at the detectors in
 * an animal's range, and the part below it is proposed at every detector alike. The draw is exact.
 *
 * <p>Work goes in chunks, through short loops that are free of unpredictable branches.
 */
final class Thinning {
  private static final int CHUNK = 512;
  private static final double PER_32_BITS = 0x1p-32;

  private final Detectors detectors;
  private final Points points;
  private final AnimalStates states;
  private final double floor;
  private final int[] animals = new int[CHUNK];
  private final int[] places = new int[CHUNK];
  private final int[] marks = new int[CHUNK];
  private final int[] doubtful = new int[CHUNK];
  private final double[] levels = new double[CHUNK];
  private final double[] squares = new double[CHUNK];
  private final double[] times = new double[CHUNK];
  private final int[] open;
  private final PairIndex recordOf = new PairIndex();
  private int[] free = new int[0];
  private double clock;

  Thinning(Detectors detectors, AnimalStates states) {
    this.detectors = detectors;
    this.states = states;
    points = detectors.points();
    floor = ReachEntries.FAR_MASS / points.size();
    open = new int[points.size()];
  }

  /** Adds the detections of one occasion. Detectors stop at their deadlines, if there are any. */
  void sample(Occasion occasion, double[] deadlines, SplittableRandom random, Captures out) {
    DetectorType type = detectors.type(occasion.number());
    boolean competes = type.holdsAnimal() || type.closes();
    System.arraycopy(occasion.open(), 0, open, 0, open.length);
    if (!competes) {
      recordOf.clear();
    } else {
      if (free.length < states.size()) {
        free = new int[states.size() + states.size() / 4];
      }
      Arrays.fill(free, 0, states.size(), 1);
    }
    double rate = states.rate() * occasion.effort();
    long left = deadlines == null ? Poisson.draw(rate, random) : 0;
    clock = 0;
    for (int proposed = CHUNK; proposed == CHUNK; left -= CHUNK) {
      // Only deadlines make times matter; without them the order is enough.
      proposed = deadlines == null ? (int) Math.min(left, CHUNK) : drawTimes(rate, random);
      propose(proposed, random);
      locate(proposed, occasion.dilution(), random);
      if (states.variesByDetector()) {
        thinByDetector(proposed);
      } else {
        thin(proposed);
      }
      for (int j = 0; deadlines != null && j < proposed; j++) {
        marks[j] &= BranchFree.below(times[j], deadlines[places[j]]);
      }
      int kept = compact(proposed);
      if (states.loses()) {
        for (int j = 0; j < kept; j++) {
          marks[j] = states.removed(animals[j]) ? 0 : 1;
        }
        kept = compact(kept);
      }
      if (competes) {
        compete(kept, type);
        record(compact(kept), occasion.number(), out);
      } else {
        accumulate(kept, occasion.number(), random, out);
      }
    }
  }

  /** Fills the chunk with the next times before the occasion ends at 1, and counts them. */
  private int drawTimes(double rate, SplittableRandom random) {
    double gap = 1 / rate;
    for (int j = 0; j < CHUNK; j++) {
      clock += random.nextExponential() * gap;
      if (!(clock < 1)) {
        return j;
      }
      times[j] = clock;
    }
    return CHUNK;
  }

  /** Fills the chunk with animals, and with entries of their neighbours. */
  private void propose(int count, SplittableRandom random) {
    for (int j = 0; j < count; j++) {
      long bits = random.nextLong();
      animals[j] = states.pick(bits);
      places[j] = (int) bits;
    }
    for (int j = 0; j < count; j++) {
      places[j] = states.pickNeighbour(animals[j], places[j]);
    }
  }

  /** Turns entries into detectors, and draws the level that each proposal's hazard must pass. */
  private void locate(int count, double[] dilution, SplittableRandom random) {
    for (int j = 0; j < count; j++) {
      int detector = ReachEntries.detector(places[j]);
      long bits = random.nextLong();
      double fraction = (bits >>> Integer.SIZE) * PER_32_BITS;
      if (detector != ReachEntries.FAR) {
        levels[j] = floor + fraction * ReachEntries.bound(places[j]) * dilution[detector];
      } else {
        detector = (int) ((bits & 0xFFFFFFFFL) * points.size() >>> Integer.SIZE);
        levels[j] = fraction * dilution[detector] < 1 ? fraction * dilution[detector] * floor : 2;
      }
      places[j] = detector;
    }
    for (int j = 0; j < count; j++) {
      squares[j] = points.squaredDistance(places[j], states.x(animals[j]), states.y(animals[j]));
    }
  }

  /** Marks the true encounters. The few that need an exact hazard wait for a loop of their own. */
  private void thin(int count) {
    int doubts = 0;
    for (int j = 0; j < count; j++) {
      int decision = states.bound(animals[j]).judge(squares[j], levels[j]);
      marks[j] = decision >> 1;
      if (decision == Kernel.PERHAPS) {
        doubtful[doubts++] = j;
      }
    }
    while (doubts > 0) {
      int j = doubtful[--doubts];
      marks[j] = states.bound(animals[j]).exceeds(squares[j], levels[j]) ? 1 : 0;
    }
  }

  /** As {@link #thin}, where a proposal's true kernel is not the one that bounded it. */
  private void thinByDetector(int count) {
    for (int j = 0; j < count; j++) {
      Kernel kernel = states.kernel(animals[j], places[j]);
      double level = levels[j] * states.bound(animals[j]).scale() / kernel.scale();
      int decision = level < 2 ? kernel.judge(squares[j], level) : 0;
      marks[j] = decision == Kernel.PERHAPS && kernel.exceeds(squares[j], level) ? 1
          : decision >> 1;
    }
  }

  /**
   * Moves what is marked to the front of the chunk, and counts it. This is a loop by itself since a
   * store whose address comes late holds up the loads after it.
   */
  private int compact(int count) {
    int kept = 0;
    for (int j = 0; j < count; j++) {
      animals[kept] = animals[j];
      places[kept] = places[j];
      kept += marks[j];
    }
    return kept;
  }

  /** Marks the encounters that are not pre-empted. */
  private void compete(int count, DetectorType type) {
    int holds = type.holdsAnimal() ? 1 : 0;
    int closes = type.closes() ? 1 : 0;
    for (int j = 0; j < count; j++) {
      int animal = animals[j];
      int detector = places[j];
      int caught = free[animal] & open[detector];
      free[animal] -= caught & holds;
      open[detector] -= caught & closes;
      marks[j] = caught;
    }
  }

  private void record(int count, int occasion, Captures out) {
    for (int j = 0; j < count; j++) {
      out.add(animals[j], occasion, places[j], 1);
    }
  }

  /** An encounter falls on one of the detector's trials, and counts if that one is unused. */
  private void accumulate(int count, int occasion, SplittableRandom random, Captures out) {
    for (int j = 0; j < count; j++) {
      if (open[places[j]] == 0) {
        continue;
      }
      int record = recordOf.putIfAbsent(animals[j], places[j], out.size());
      if (record == PairIndex.ABSENT) {
        out.add(animals[j], occasion, places[j], 1);
      } else if (random.nextDouble() * detectors.trials(places[j], occasion) >= out.count(record)) {
        out.increment(record);
      }
    }
  }
}
