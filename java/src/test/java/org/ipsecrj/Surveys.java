package org.ipsecrj;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.likelihood.AuxiliaryLikelihood;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Link;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.simulate.Simulator;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;

/** Surveys so simple that what they say is known in closed form. */
public final class Surveys {
  public static final double LAMBDA0 = 0.2;
  public static final double SIGMA = 15;
  public static final int OCCASIONS = 4;
  public static final Habitat HABITAT = new Habitat(Points.grid(44, 44, 5, -77.5, -77.5), 5);
  public static final Points TRAPS = Points.grid(4, 4, 20, 0, 0);

  private Surveys() {
  }

  public static Session session(DetectorType type) {
    return new Session(new Detectors(type, TRAPS, OCCASIONS), HABITAT);
  }

  /** The half-normal hazard at a trap, for an animal that lives in a cell. */
  public static double hazard(double lambda0, double sigma, int trap, int cell) {
    double squared = TRAPS.squaredDistance(trap, HABITAT.cells().x(cell), HABITAT.cells().y(cell));
    return lambda0 * Math.exp(-squared / (2 * sigma * sigma));
  }

  public static double totalHazard(double lambda0, double sigma, int cell) {
    return IntStream.range(0, TRAPS.size()).mapToDouble(k -> hazard(lambda0, sigma, k, cell)).sum();
  }

  /** The effective sampling area, in hectares. */
  public static double area(double lambda0, double sigma) {
    return HABITAT.cellArea() * IntStream.range(0, HABITAT.size())
        .mapToDouble(cell -> -Math.expm1(-OCCASIONS * totalHazard(lambda0, sigma, cell))).sum();
  }

  /** So many animals, each caught once. */
  public static Captures animals(int count) {
    Captures captures = new Captures();
    for (int animal = 0; animal < count; animal++) {
      captures.add(animal, 0, animal % TRAPS.size(), 1);
    }
    return captures;
  }

  public static Captures simulated(Session session, double[] beta, SplittableRandom random) {
    Simulator simulator = new Simulator(List.of(session), Model.constant(DetectionFunction.HHN, 1));
    return simulator.newWorker().simulate(simulator.at(beta), Distribution.POISSON, random)[0];
  }

  /**
   * Multi-catch sessions with these numbers of animals. Detection is known, so they are a Poisson
   * regression, whose design is given column by column.
   */
  public static Estimator ofCounts(double[] design, int... counts) {
    int[][] extents = new int[counts.length][Axis.TRAIT];
    Arrays.stream(extents).forEach(own -> Arrays.fill(own, 1));
    Model model = Model.constant(DetectionFunction.HHN, counts.length)
        .with(Parameter.DENSITY, new Predictor(new Design(design, extents), Link.LOG))
        .with(Parameter.PEAK, Predictor.fixed(counts.length, LAMBDA0))
        .with(Parameter.SIGMA, Predictor.fixed(counts.length, SIGMA));
    return new Estimator(Collections.nCopies(counts.length, session(DetectorType.MULTI)),
        Arrays.stream(counts).mapToObj(Surveys::animals).toList(), model);
  }

  public static AuxiliaryLikelihood likelihood(Estimator estimator, double... beta) {
    return new AuxiliaryLikelihood(estimator.series(), AuxiliaryLikelihood.Use.COMPARISON, beta);
  }
}
