package org.ipsecrj.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.likelihood.AuxiliaryLikelihood;
import org.ipsecrj.likelihood.Refinement;
import org.ipsecrj.likelihood.SeriesData;
import org.ipsecrj.linalg.Matrices;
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
import org.junit.jupiter.api.Test;

class LatticeCheckTest {
  private static final int OCCASIONS = 10;
  private static final List<DetectionFunction> FUNCTIONS = List.of(DetectionFunction.HHN,
      DetectionFunction.HN, DetectionFunction.HEX, DetectionFunction.HHR, DetectionFunction.HVP);
  private static final List<DetectorType> TYPES =
      List.of(DetectorType.MULTI, DetectorType.PROXIMITY, DetectorType.COUNT);

  /** A model whose sigma is quadratic in the occasion, so that a few occasions are extreme. */
  private static Model curved(DetectionFunction function) {
    int[] extents = new int[Axis.TRAIT];
    Arrays.fill(extents, 1);
    extents[Axis.OCCASION] = OCCASIONS;
    double[] matrix = new double[2 * OCCASIONS];
    Arrays.setAll(matrix, at -> at < OCCASIONS ? 1 : Math.pow(at % OCCASIONS / 9.0, 2));
    return Model.constant(function, 1)
        .with(Parameter.SIGMA, new Predictor(new Design(matrix, new int[][] {extents}), Link.LOG));
  }

  /** The maximum of a random model, on the lattice of the rule of thumb. */
  private static Maximum randomFit(SplittableRandom random) {
    DetectionFunction function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
    int across = List.of(4, 10, 25).get(random.nextInt(3));
    double side = 160.0 / across;
    double[] usage = new double[25 * OCCASIONS];
    Arrays.fill(usage, 1);
    Session session = new Session(
        new Detectors(TYPES.get(random.nextInt(TYPES.size())), Points.grid(5, 5, 15, 0, 0),
            OCCASIONS, usage, 0),
        new Habitat(Points.grid(across, across, side, side / 2 - 50, side / 2 - 50), side));
    Model model = curved(function);
    double[] beta = Arrays.copyOf(new double[] {Math.log(50), random.nextDouble(-2.5, -1),
        Math.log(random.nextDouble(8, 16)), random.nextDouble(-1.5, 0.5),
        Math.log(function.shape().usualThird(1))}, model.size());
    Simulator simulator = new Simulator(List.of(session), model);
    Captures[] captures =
        simulator.newWorker().simulate(simulator.at(beta), Distribution.POISSON, random);
    Estimator estimator = new Estimator(List.of(session), List.of(captures), model);
    ParameterSpace space = estimator.space();
    SeriesData data = estimator.series();
    return new Maximum(new AuxiliaryLikelihood(data, AuxiliaryLikelihood.Use.FIT, beta), space,
        Penalty.of(data), beta);
  }

  @Test
  void randomModelsHaveTheMaximumAndTheErrorsOfMuchFinerLattices() {
    int refined = 0;
    for (int seed = 0; seed < 16; seed++) {
      Maximum first = randomFit(new SplittableRandom(seed));
      LatticeCheck check = new LatticeCheck(first);
      Maximum fit = check.maximum();
      assertTrue(check.confirmed(), "seed " + seed);
      refined += fit == first ? 0 : 1;
      Refinement own = fit.likelihood().refinement();
      Maximum best = new Maximum(
          fit.likelihood().with(new Refinement(3 * own.closeness(), 4, true), fit.beta()),
          fit.space(), fit.penalty(), fit.beta());
      double[] errors = Matrices.deviations(best.covariance(List.of()));
      double[] found = Matrices.deviations(fit.covariance(List.of()));
      // The lattice of the check has errors of its own, of up to half of those that it allows.
      for (int j = 0; j < errors.length; j++) {
        assertEquals(best.beta()[j], fit.beta()[j], 0.15 * errors[j], "seed " + seed);
        assertEquals(errors[j], found[j], 0.075 * errors[j], "seed " + seed);
      }
    }
    assertTrue(refined > 0 && refined < 16, "both outcomes must be tried");
  }
}
