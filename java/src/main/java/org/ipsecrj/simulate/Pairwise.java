package org.ipsecrj.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.refusal.Refusal;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;

/**
 * Samples an occasion, which runs from time 0 to 1, at a cost that follows the animal-detector
 * pairs in range. It serves where hazards are so large that {@link Thinning} would waste most of
 * its events. Each pair in range draws its own times. The small part of every hazard that lies
 * below the reach table's floor is drawn by thinning, so nothing is cut off.
 *
 * <p>The earliest animal wins a detector that closes. Rather than keep and sort all times, each
 * animal in turn claims the first detector that it meets before that detector's present claim; a
 * trapped animal that is ousted goes on from the time of its claim. This is deferred acceptance
 * (Gale and Shapley) with both sides preferring earlier times, and it ends in the one matching that
 * time order gives.
 */
final class Pairwise {
  private static final int NONE = -1;
  private static final double MOST_VISITS = 1e8;
  /** Short of g0 = 1, the hazard at a peak is never more than this times g0. */
  private static final double MOST_CONVEXITY = 40;

  private final Detectors detectors;
  private final AnimalStates states;
  /** When each detector stops detecting. It only falls. */
  private final double[] closes;
  private final int[] claimant;
  private final int[] counts;
  private final int[] visited;
  private int visits;

  private Occasion occasion;
  private DetectorType type;
  private SplittableRandom random;
  /**
   * The animal in hand, a bound on its hazard at the floor, and the time of its latest encounter.
   */
  private int animal;
  private double far;
  private double time;

  Pairwise(Detectors detectors, AnimalStates states) {
    this.detectors = detectors;
    this.states = states;
    closes = new double[detectors.size()];
    claimant = new int[detectors.size()];
    counts = new int[detectors.size()];
    visited = new int[detectors.size()];
  }

  /** Adds the detections of one occasion. Detectors stop at their deadlines, if there are any. */
  void sample(Occasion today, double[] deadlines, SplittableRandom stream, Captures out) {
    occasion = today;
    type = detectors.type(today.number());
    random = stream;
    for (int detector = 0; detector < closes.length; detector++) {
      closes[detector] = occasion.open()[detector] * (deadlines == null ? 1 : deadlines[detector]);
    }
    Arrays.fill(claimant, NONE);
    for (int newcomer = 0; newcomer < states.size(); newcomer++) {
      if (states.removed(newcomer)) {
        continue;
      }
      follow(newcomer, 0);
      if (type.holdsAnimal()) {
        trap(out);
      } else {
        roam(out);
      }
    }
    for (int detector = 0; detector < claimant.length; detector++) {
      if (claimant[detector] != NONE) {
        out.add(claimant[detector], occasion.number(), detector, 1);
      }
    }
  }

  private void follow(int next, double from) {
    animal = next;
    Kernel kernel = states.bound(animal);
    double floor = kernel.table().floor();
    // The first is a bound, but of no use where detection is certain.
    far = Math.min(kernel.scale() * floor, MOST_CONVEXITY * kernel.hazard().ofShape(floor));
    time = from;
  }

  private double hazard(int detector) {
    Hazard hazard = states.kernel(animal, detector).hazard();
    return hazard.at(
        detectors.points().squaredDistance(detector, states.x(animal), states.y(animal)));
  }

  /** The rate of encounters with a detector that comes from above the floor. */
  private double excess(int detector) {
    return Math.max(0, hazard(detector) - far) * occasion.effort() / occasion.dilution()[detector];
  }

  /** Moves the time on to the next encounter from below the floor, and returns its detector. */
  private int nextFar() {
    double gap = 1 / (far * closes.length * occasion.effort());
    for (time += random.nextExponential() * gap; time < 1; time += random.nextExponential() * gap) {
      int detector = random.nextInt(closes.length);
      double level = random.nextDouble() * far * occasion.dilution()[detector];
      if (time < closes[detector] && level < Math.min(far, hazard(detector))) {
        return detector;
      }
    }
    time = 1;
    return NONE;
  }

  /** Moves the time on to the first encounter with an open detector, and returns that. */
  private int first() {
    double from = time;
    int found = nextFar();
    double scale = states.bound(animal).scale() * occasion.effort();
    double floor = states.bound(animal).table().floor();
    for (int j = 0; j < states.neighbours(animal); j++) {
      int detector = ReachEntries.detector(states.neighbour(animal, j));
      double span = Math.min(time, closes[detector]) - from;
      if (span > 0) {
        double wait = random.nextExponential();
        // The bound spares most pairs the cost of their true hazard.
        if (wait < span * scale * (floor + ReachEntries.bound(states.neighbour(animal, j)))) {
          wait /= excess(detector);
          if (wait < span) {
            time = from + wait;
            found = detector;
          }
        }
      }
    }
    return found;
  }

  private void trap(Captures out) {
    for (int detector = first(); detector != NONE; detector = first()) {
      if (!type.closes()) {
        out.add(animal, occasion.number(), detector, 1);
        return;
      }
      int ousted = claimant[detector];
      double since = closes[detector];
      detect(detector, time);
      if (ousted == NONE) {
        return;
      }
      follow(ousted, since);
    }
  }

  private void roam(Captures out) {
    for (int detector = nextFar(); detector != NONE; detector = nextFar()) {
      if (random.nextDouble() * detectors.trials(detector, occasion.number()) >= counts[detector]) {
        detect(detector, time);
      }
    }
    for (int j = 0; j < states.neighbours(animal); j++) {
      visit(ReachEntries.detector(states.neighbour(animal, j)));
    }
    while (visits > 0) {
      int detector = visited[--visits];
      out.add(animal, occasion.number(), detector, counts[detector]);
      counts[detector] = 0;
    }
  }

  /** Draws only encounters that fall on unused trials, at a rate that falls as they are used. */
  private void visit(int detector) {
    double rate = excess(detector);
    double trials = detectors.trials(detector, occasion.number());
    if (Double.isInfinite(trials)) {
      if (rate > MOST_VISITS) {
        throw new Refusal("these detection parameters give Poisson counts of "
            + "over a hundred million for one animal at one detector; lower g0 or lambda0");
      }
      count(detector, (int) Poisson.draw(rate * closes[detector], random));
      return;
    }
    for (double at = 0; counts[detector] < trials; detect(detector, at)) {
      at += random.nextExponential() / (rate * (1 - counts[detector] / trials));
      if (!(at < closes[detector])) {
        return;
      }
    }
  }

  private void detect(int detector, double at) {
    if (type.closes()) {
      claimant[detector] = animal;
      closes[detector] = at;
    } else {
      count(detector, 1);
    }
  }

  private void count(int detector, int more) {
    if (more > 0 && counts[detector] == 0) {
      visited[visits++] = detector;
    }
    counts[detector] += more;
  }
}
