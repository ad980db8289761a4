package org.ipsecrj.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.ipsecrj.model.Interference;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;

/**
 * The capture process as it is defined, with no short cut: a time for every animal, detector and
 * occasion, sorted and played through. It shares no code with the engine's simulator.
 */
public final class EveryPair {
  private static final int INTRUDER = -1;

  private final Detectors detectors;
  private final int binomN;
  private final int animals;
  private final SplittableRandom random;
  private Interference interference;
  private double[] nontarget;

  /** The hazard of an animal at a detector, at a usage of 1, given the captures so far. */
  public interface Hazards {
    double of(int animal, int detector, int occasion, Captures earlier);
  }

  private record Event(double time, int animal, int detector) {
  }

  public EveryPair(Detectors detectors, int binomN, int animals, SplittableRandom random) {
    this.detectors = detectors;
    this.binomN = binomN;
    this.animals = animals;
    this.random = random;
  }

  public EveryPair with(Interference kind, double[] strength) {
    interference = kind;
    nontarget = strength;
    return this;
  }

  /** A hazard from secr's definition of a detection function. */
  public static double hazard(String function, double peak, double sigma, double third, double d) {
    double value = peak * switch (function) {
      case "HN", "HHN" -> Math.exp(-d * d / (2 * sigma * sigma));
      case "EX", "HEX" -> Math.exp(-d / sigma);
      case "UN" -> d <= sigma ? 1 : 0;
      case "HR", "HHR" -> 1 - Math.exp(-Math.pow(d / sigma, -third));
      case "CHN" ->
          (1 - Math.pow(1 - peak * Math.exp(-d * d / (2 * sigma * sigma)), third)) / peak;
      case "WEX" -> d < third ? 1 : Math.exp(-(d - third) / sigma);
      case "ANN", "HAN" -> Math.exp(-(d - third) * (d - third) / (2 * sigma * sigma));
      case "CLN" -> 1 - lognormal(sigma, third).cumulativeProbability(d);
      case "CG", "HCG" ->
          1 - new GammaDistribution(null, third, sigma / third).cumulativeProbability(d);
      case "HVP" -> Math.exp(-Math.pow(d / sigma, third));
      default -> throw new IllegalArgumentException(function);
    };
    return function.matches("H..") ? value : Math.min(1e9, -Math.log(1 - value));
  }

  private static LogNormalDistribution lognormal(double mean, double deviation) {
    double variance = Math.log(1 + Math.pow(deviation / mean, 2));
    return new LogNormalDistribution(null, Math.log(mean) - variance / 2, Math.sqrt(variance));
  }

  public Captures sample(Hazards hazards) {
    Captures captures = new Captures();
    for (int s = 0; s < detectors.occasions(); s++) {
      List<Event> events = new ArrayList<>();
      for (int k = 0; k < detectors.size(); k++) {
        double usage = detectors.usage(k, s);
        for (int i = 0; i < animals; i++) {
          for (double time : times(usage, hazards.of(i, k, s, captures))) {
            events.add(new Event(time, i, k));
          }
        }
        if (interference != null && interference != Interference.DEPENDENT) {
          events.add(new Event(wait(nontarget[k] * (binomN == 1 ? Math.min(1, usage) : usage)),
              INTRUDER, k));
        }
      }
      events.removeIf(event -> event.time >= 1);
      events.sort(Comparator.comparingDouble(Event::time));
      int[][] counts = play(events, s, captures);
      for (int i = 0; i < animals; i++) {
        for (int k = 0; k < detectors.size(); k++) {
          if (counts[k][i] > 0) {
            captures.add(i, s, k, counts[k][i]);
          }
        }
      }
    }
    return captures;
  }

  private int[][] play(List<Event> events, int occasion, Captures captures) {
    DetectorType type = detectors.type();
    int[][] counts = new int[detectors.size()][animals];
    boolean[] held = new boolean[animals];
    boolean[] shut = new boolean[detectors.size()];
    for (Event event : events) {
      int k = event.detector;
      if (event.animal == INTRUDER) {
        captures.addNontarget(occasion, k,
            interference == Interference.EXCLUSIVE && shut[k] ? 0 : 1);
        shut[k] |= interference != Interference.INDEPENDENT;
        counts[k] = interference == Interference.ERASED ? new int[animals] : counts[k];
      } else if (interference == Interference.DEPENDENT && random.nextDouble() < nontarget[k]) {
        captures.addNontarget(occasion, k, 1);
      } else if (!held[event.animal] && !shut[k]) {
        counts[k][event.animal]++;
        held[event.animal] = type == DetectorType.SINGLE || type == DetectorType.MULTI;
        shut[k] = type == DetectorType.SINGLE || type == DetectorType.CAPPED;
      }
    }
    return counts;
  }

  private List<Double> times(double usage, double hazard) {
    List<Double> times = new ArrayList<>();
    if (detectors.type() == DetectorType.COUNT && binomN == 0) {
      for (double time = wait(usage * hazard); time < 1; time += wait(usage * hazard)) {
        times.add(time);
      }
      return times;
    }
    for (int trial = 0; trial < (binomN == 1 ? usage : Math.max(1, binomN)); trial++) {
      times.add(wait(binomN == 1 ? hazard : usage * hazard));
    }
    return times;
  }

  private double wait(double rate) {
    return rate > 0 ? -Math.log(1 - random.nextDouble()) / rate : Double.POSITIVE_INFINITY;
  }
}
