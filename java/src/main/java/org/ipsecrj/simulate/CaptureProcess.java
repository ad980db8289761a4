package org.ipsecrj.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;

/**
 * Turns a population's encounters into one session's detections. It belongs to one thread, and
 * reuses its arrays.
 *
 * <p>Animals compete for a detector that closes, and the earliest wins. Rather than sort all
 * encounters by time, each animal in turn claims the first detector that it meets before that
 * detector's present claim; a trapped animal that is ousted goes on from the time of its claim.
 * This is deferred acceptance (Gale and Shapley) with both sides preferring earlier times. It ends
 * in the one matching that time order gives, and nothing is drawn for an animal once it is held.
 */
final class CaptureProcess {
  private static final int NOBODY = -1;
  /** A Poisson count costs its size to draw, so a mean beyond this is taken for a mistake. */
  private static final double MOST_VISITS = 1e7;

  private final Detectors detectors;
  private final Occasion[] occasions;
  private final Encounters encounters;
  private final double[] closes;
  private final int[] claimant;
  private final int[] counts;
  private final int[] visited;
  private int visits;

  private Kernel[] kernels = new Kernel[0];
  private Neighbours[] neighbours = new Neighbours[0];
  private Population animals;
  private SplittableRandom random;
  private int occasion;

  CaptureProcess(Detectors detectors, Occasion[] occasions) {
    this.detectors = detectors;
    this.occasions = occasions;
    closes = new double[detectors.size()];
    claimant = new int[detectors.size()];
    counts = new int[detectors.size()];
    visited = new int[detectors.size()];
    encounters = new Encounters(detectors.points(), closes);
    Arrays.fill(claimant, NOBODY);
  }

  /** Replaces {@code out} by a sample of the population, whose cells index {@code kernelOf}. */
  void sample(Population population, Kernels kernelOf, SplittableRandom stream, Captures out) {
    animals = population;
    random = stream;
    if (kernels.length < animals.size()) {
      kernels = new Kernel[animals.size() + animals.size() / 4];
      neighbours = new Neighbours[kernels.length];
    }
    for (int animal = 0; animal < animals.size(); animal++) {
      kernels[animal] = kernelOf.cell(animals.cell(animal));
      neighbours[animal] = kernels[animal].table().near(animals.x(animal), animals.y(animal));
    }
    out.clear();
    for (occasion = 0; occasion < occasions.length; occasion++) {
      sampleOccasion(out);
    }
  }

  private void sampleOccasion(Captures out) {
    System.arraycopy(occasions[occasion].open(), 0, closes, 0, closes.length);
    encounters.begin(occasions[occasion], random);
    DetectorType type = detectors.type();
    for (int animal = 0; animal < animals.size(); animal++) {
      if (type.holdsAnimal()) {
        trap(animal, out);
      } else {
        roam(animal, out);
      }
    }
    for (int detector = 0; type.closes() && detector < claimant.length; detector++) {
      if (claimant[detector] != NOBODY) {
        out.add(claimant[detector], occasion, detector, 1);
        claimant[detector] = NOBODY;
      }
    }
  }

  private void follow(int animal, double from) {
    encounters.follow(
        kernels[animal], neighbours[animal], animals.x(animal), animals.y(animal), from);
  }

  private void trap(int newcomer, Captures out) {
    double from = 0;
    for (int animal = newcomer; animal != NOBODY; ) {
      follow(animal, from);
      int detector = encounters.first();
      if (detector == Encounters.NONE) {
        return;
      }
      if (!detectors.type().closes()) {
        out.add(animal, occasion, detector, 1);
        return;
      }
      int ousted = claimant[detector];
      from = closes[detector];
      claimant[detector] = animal;
      closes[detector] = encounters.time();
      animal = ousted;
    }
  }

  private void roam(int animal, Captures out) {
    follow(animal, 0);
    for (int met = encounters.next(); met != Encounters.NONE; met = encounters.next()) {
      // An encounter falls on one of the detector's trials, and counts if that one is unused.
      double trials = detectors.trials(met, occasion);
      if (counts[met] == 0 || random.nextDouble() * trials >= counts[met]) {
        detect(animal, met, encounters.time());
      }
    }
    for (int j = 0; encounters.crowded() && j < neighbours[animal].size(); j++) {
      meetDirectly(animal, neighbours[animal].detector(j));
    }
    while (visits > 0) {
      int detector = visited[--visits];
      out.add(animal, occasion, detector, counts[detector]);
      counts[detector] = 0;
    }
  }

  /** Draws only the encounters that fall on unused trials, at a rate that falls as they are used. */
  private void meetDirectly(int animal, int detector) {
    double rate = encounters.excess(detector);
    double trials = detectors.trials(detector, occasion);
    if (rate > MOST_VISITS && Double.isInfinite(trials)) {
      throw new IllegalArgumentException("these detection parameters give Poisson counts of over "
          + "ten million for one animal at one detector; lower g0 or lambda0");
    }
    double time = 0;
    while (counts[detector] < trials) {
      time += random.nextExponential() / (rate * (1 - counts[detector] / trials));
      if (!(time < closes[detector])) {
        return;
      }
      detect(animal, detector, time);
    }
  }

  private void detect(int animal, int detector, double time) {
    if (detectors.type().closes()) {
      claimant[detector] = animal;
      closes[detector] = time;
    } else if (counts[detector]++ == 0) {
      visited[visits++] = detector;
    }
  }
}
