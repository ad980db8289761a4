package org.ipsecrj.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;

/**
 * The capture process as it is defined, with no short cut: a time for every animal, detector and
 * occasion, sorted and played through. It shares no code with the engine's simulator.
 */
public final class EveryPair {
  private EveryPair() {
  }

  /** The hazard of an animal at a detector, at a usage of 1. */
  public interface Hazards {
    double of(int animal, int detector);
  }

  private record Event(double time, int animal, int detector) {
  }

  /** A hazard from secr's definition of a detection function. */
  public static double hazard(String function, double peak, double sigma, double distance) {
    double r = distance / sigma;
    double value = peak * switch (function) {
      case "HN", "HHN" -> Math.exp(-r * r / 2);
      case "EX", "HEX" -> Math.exp(-r);
      case "UN" -> r <= 1 ? 1 : 0;
      default -> throw new IllegalArgumentException(function);
    };
    return function.length() == 3 ? value : Math.min(1e9, -Math.log(1 - value));
  }

  public static Captures sample(
      Detectors detectors, int binomN, int animals, Hazards hazards, SplittableRandom random) {
    Captures captures = new Captures();
    DetectorType type = detectors.type();
    for (int s = 0; s < detectors.occasions(); s++) {
      List<Event> events = new ArrayList<>();
      for (int i = 0; i < animals; i++) {
        for (int k = 0; k < detectors.size(); k++) {
          for (double time : times(type, binomN, detectors.usage(k, s), hazards.of(i, k), random)) {
            events.add(new Event(time, i, k));
          }
        }
      }
      events.sort(Comparator.comparingDouble(Event::time));
      int[][] counts = play(events, type, animals, detectors.size());
      for (int i = 0; i < animals; i++) {
        for (int k = 0; k < detectors.size(); k++) {
          if (counts[i][k] > 0) {
            captures.add(i, s, k, counts[i][k]);
          }
        }
      }
    }
    return captures;
  }

  private static int[][] play(List<Event> events, DetectorType type, int animals, int detectors) {
    int[][] counts = new int[animals][detectors];
    boolean[] held = new boolean[animals];
    boolean[] full = new boolean[detectors];
    for (Event event : events) {
      if (!held[event.animal] && !full[event.detector]) {
        counts[event.animal][event.detector]++;
        held[event.animal] = type == DetectorType.SINGLE || type == DetectorType.MULTI;
        full[event.detector] = type == DetectorType.SINGLE || type == DetectorType.CAPPED;
      }
    }
    return counts;
  }

  private static List<Double> times(
      DetectorType type, int binomN, double usage, double hazard, SplittableRandom random) {
    List<Double> times = new ArrayList<>();
    if (type == DetectorType.COUNT && binomN == 0) {
      for (double t = wait(usage * hazard, random); t < 1; t += wait(usage * hazard, random)) {
        times.add(t);
      }
      return times;
    }
    double trials = binomN == 1 ? usage : Math.max(1, binomN);
    for (int trial = 0; trial < trials; trial++) {
      double time = wait(binomN == 1 ? hazard : usage * hazard, random);
      if (time < 1) {
        times.add(time);
      }
    }
    return times;
  }

  private static double wait(double rate, SplittableRandom random) {
    return rate > 0 ? -Math.log(1 - random.nextDouble()) / rate : Double.POSITIVE_INFINITY;
  }
}
