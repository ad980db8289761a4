package org.ipsecrj.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.ipsecrj.Moments;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.Interference;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CaptureProcessTest {
  /** These force thinning, and the pairwise method. */
  private static final double[] METHODS = {Double.POSITIVE_INFINITY, 0};
  private static final int REPLICATES = 8000;
  private static final int ANIMALS = 8;
  private static final int OCCASIONS = 2;
  private static final Points GRID = Points.grid(3, 2, 25, 500_000, 6_000_000);

  static List<Arguments> everyKind() {
    List<Arguments> cases = new ArrayList<>();
    for (DetectionFunction function : DetectionFunction.values()) {
      if (function.shape().hasForm()) {
        // A shape changes nothing but the hazard, so two types of detector are enough.
        cases.add(Arguments.of(DetectorType.SINGLE, 0, function));
        cases.add(Arguments.of(DetectorType.COUNT, 0, function));
        continue;
      }
      for (DetectorType type : DetectorType.values()) {
        for (int binomN : type == DetectorType.COUNT ? new int[] {0, 1, 3} : new int[] {0}) {
          cases.add(Arguments.of(type, binomN, function));
        }
      }
    }
    return cases;
  }

  /** Random animals with their own parameters, at detectors of uneven use. */
  private static final class Scenario {
    private final SplittableRandom random;
    private final int binomN;
    private final Detectors detectors;
    private final Population animals = new Population();
    private final Hazard[] hazards = new Hazard[ANIMALS];
    private final double[][] plain = new double[ANIMALS][GRID.size()];
    private final double[] nontarget = {0, 0.2, 0.4, 0.6, 0.8, 1};
    private Interference interference;

    Scenario(DetectorType type, int binomN, DetectionFunction function, double least, double most) {
      random = new SplittableRandom((type + " " + binomN + function).hashCode());
      this.binomN = binomN;
      double[] usage = new double[GRID.size() * OCCASIONS];
      Arrays.setAll(usage, at -> random.nextInt(4) * (binomN == 1 ? 1 : 0.6));
      detectors = new Detectors(type, GRID, OCCASIONS, usage, binomN);
      for (int i = 0; i < ANIMALS; i++) {
        animals.add(GRID.x(0) + random.nextDouble(-25, 75), GRID.y(0) + random.nextDouble(-25, 50),
            i);
        double peak = least + (most - least) * random.nextDouble();
        double sigma = random.nextDouble(12, 35);
        double third = function.shape().hasForm()
            ? function.shape().usualThird(sigma) * random.nextDouble(0.4, 2) : 0;
        hazards[i] = new Hazard(function, peak, sigma, third);
        for (int k = 0; k < GRID.size(); k++) {
          double distance = Math.hypot(animals.x(i) - GRID.x(k), animals.y(i) - GRID.y(k));
          plain[i][k] = EveryPair.hazard(function.name(), peak, sigma, third, distance);
        }
      }
    }

    Moments ofOracle(double factor) {
      EveryPair oracle =
          new EveryPair(detectors, binomN, ANIMALS, random).with(interference, nontarget);
      return moments(() -> oracle.sample((i, k, s, earlier) -> factor * plain[i][k]));
    }

    Moments ofEngine(double method) {
      Sampler sampler = new Sampler(detectors, hazards[0].function(), interference, method);
      return moments(() -> sampler.sample(animals, hazards, nontarget, random));
    }

    /** Every count, and the total and its square, which show dependence between them. */
    private static Moments moments(Supplier<Captures> sampler) {
      int cells = ANIMALS * OCCASIONS * GRID.size();
      Moments moments = new Moments(cells + 3 + OCCASIONS * GRID.size());
      for (int replicate = 0; replicate < REPLICATES; replicate++) {
        Captures captures = sampler.get();
        double[] values = new double[cells + 3 + OCCASIONS * GRID.size()];
        for (int r = 0; r < captures.size(); r++) {
          int cell = (captures.animal(r) * OCCASIONS + captures.occasion(r)) * GRID.size()
              + captures.detector(r);
          assertEquals(0, values[cell], "two records for one animal, occasion and detector");
          values[cell] = captures.count(r);
          values[cells] += captures.count(r);
        }
        for (int e = 0; e < captures.nontargetSize(); e++) {
          values[cells + 3 + captures.nontargetOccasion(e) * GRID.size()
              + captures.nontargetDetector(e)] += captures.nontargetCount(e);
        }
        values[cells + 1] = values[cells] * values[cells];
        values[cells + 2] = captures.size();
        moments.add(values);
      }
      return moments;
    }
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void bothMethodsAgreeWithEveryPair(DetectorType type, int binomN, DetectionFunction function) {
    Scenario scenario = new Scenario(type, binomN, function, 0.2, function.isHazard() ? 3 : 0.98);
    assertAgreement(scenario);
  }

  static List<Arguments> everyInterference() {
    List<Arguments> cases = new ArrayList<>();
    for (Arguments kind : everyKind()) {
      for (Interference interference : Interference.values()) {
        Object[] parts = kind.get();
        if (parts[2] == DetectionFunction.HHN && interference.suits((DetectorType) parts[0])) {
          cases.add(Arguments.of(parts[0], parts[1], interference));
        }
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("everyInterference")
  void interferenceAgreesWithEveryPair(DetectorType type, int binomN, Interference interference) {
    Scenario scenario = new Scenario(type, binomN, DetectionFunction.HHN, 0.2, 3);
    scenario.interference = interference;
    assertAgreement(scenario);
  }

  private static void assertAgreement(Scenario scenario) {
    Moments oracle = scenario.ofOracle(1);
    for (double method : METHODS) {
      double distance = scenario.ofEngine(method).distanceFrom(oracle);
      assertTrue(distance < Moments.LIMIT, "method " + method + " is off by " + distance);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theComparisonWouldSeeAFifthMoreHazard(DetectorType type) {
    Scenario scenario = new Scenario(type, 0, DetectionFunction.HHN, 0.2, 3);
    assertTrue(scenario.ofEngine(1).distanceFrom(scenario.ofOracle(1.2)) > Moments.LIMIT);
  }

  @ParameterizedTest
  @EnumSource(names = {"SINGLE", "MULTI", "CAPPED", "PROXIMITY"})
  void certainDetectionIsSampledAndTiesAreFair(DetectorType type) {
    for (DetectionFunction function : List.of(DetectionFunction.UN, DetectionFunction.HN)) {
      Scenario scenario = new Scenario(type, 0, function, 1, 1);
      double distance =
          scenario.ofEngine(CaptureProcess.EVENTS_A_PAIR).distanceFrom(scenario.ofOracle(1));
      assertTrue(distance < Moments.LIMIT, function + " is off by " + distance);
    }
  }

  private static Moments meanDetections(
      DetectorType type, Hazard hazard, double distance, int animals, double method) {
    Detectors one = new Detectors(type, Points.grid(1, 1, 1, 0, 0), 20);
    Sampler sampler = new Sampler(one, hazard.function(), null, method);
    Population population = new Population();
    for (int i = 0; i < animals; i++) {
      population.add(0.6 * distance, -0.8 * distance, 0);
    }
    SplittableRandom random = new SplittableRandom(1);
    Moments moments = new Moments(1);
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      Captures captures = sampler.sample(population, new Hazard[] {hazard}, null, random);
      double total = 0;
      for (int r = 0; r < captures.size(); r++) {
        total += captures.count(r);
      }
      moments.add(total / one.occasions());
    }
    return moments;
  }

  @Test
  void g0IsTheChanceOfDetectionAtDistanceZero() {
    for (double method : METHODS) {
      for (double g0 : new double[] {0.5, 0.7}) {
        Hazard hazard = new Hazard(DetectionFunction.HN, g0, 20, 0);
        meanDetections(DetectorType.PROXIMITY, hazard, 0, 1, method).assertMean(0, g0);
      }
    }
  }

  @Test
  void oneDetectorMatchesClosedForms() {
    Hazard hazard = new Hazard(DetectionFunction.HHN, 0.4, 20, 0);
    double each = 0.4 * Math.exp(-0.5);
    for (double method : METHODS) {
      meanDetections(DetectorType.SINGLE, hazard, 20, 3, method)
          .assertMean(0, -Math.expm1(-3 * each));
      meanDetections(DetectorType.CAPPED, hazard, 20, 3, method)
          .assertMean(0, -Math.expm1(-3 * each));
      meanDetections(DetectorType.MULTI, hazard, 20, 3, method)
          .assertMean(0, -3 * Math.expm1(-each));
      meanDetections(DetectorType.COUNT, hazard, 20, 3, method).assertMean(0, 3 * each);
    }
  }

  @Test
  void nothingIsCutOffBeyondTheTables() {
    // The table of one detector reaches about 4.4 sigma.
    Hazard hazard = new Hazard(DetectionFunction.HEX, 20, 10, 0);
    for (double method : METHODS) {
      meanDetections(DetectorType.COUNT, hazard, 80, 5, method).assertMean(0, 100 * Math.exp(-8));
    }
  }
}
