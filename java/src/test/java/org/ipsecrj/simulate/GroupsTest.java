package org.ipsecrj.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Link;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.model.Trait;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups that share one detector, whose type changes, against closed forms. */
class GroupsTest {
  private static final int REPLICATES = 40_000;
  private static final int[] ANIMALS = {1, 2, 3};
  private static final double[] PEAKS = {0.4, 0.1, 0.05};
  private static final List<DetectorType> TYPES =
      List.of(DetectorType.SINGLE, DetectorType.MULTI, DetectorType.COUNT, DetectorType.CAPPED);

  private static Predictor byGroup(double[] values) {
    int[] extents = new int[Axis.GROUP + 1];
    Arrays.fill(extents, 1);
    extents[Axis.GROUP] = values.length;
    return new Predictor(new Design(values, new int[][] {extents}), Link.IDENTITY);
  }

  /** Whoever comes first takes a detector that closes, so groups share it by their hazards. */
  private static double expected(DetectorType type, int group, double factor) {
    double total = 0;
    for (int g = 0; g < ANIMALS.length; g++) {
      total += factor * ANIMALS[g] * PEAKS[g];
    }
    double hazard = factor * PEAKS[group];
    return ANIMALS[group] * switch (type) {
      case SINGLE, CAPPED -> hazard / total * -Math.expm1(-total);
      case COUNT -> hazard;
      default -> -Math.expm1(-hazard);
    };
  }

  /** The low hazards are sampled by thinning, and the high ones pair by pair. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 20})
  void groupsCompeteOnlyOnOccasionsWhenTheDetectorCloses(double factor) {
    Points origin = Points.grid(1, 1, 1, 0, 0);
    Session hectare = new Session(
        new Detectors(TYPES, origin, new double[] {1, 1, 1, 1}, 0), new Habitat(origin, 100));
    Model model = Model.constant(DetectionFunction.HHN, 1).with(Trait.group(ANIMALS.length))
        .with(Parameter.DENSITY, byGroup(Arrays.stream(ANIMALS).asDoubleStream().toArray()))
        .with(Parameter.PEAK, byGroup(PEAKS)).with(Parameter.SIGMA, Predictor.fixed(1, 1e5));
    Simulator simulator = new Simulator(List.of(hectare), model);
    ModelAtPoint atPoint = simulator.at(new double[] {1, factor});
    Simulator.Worker worker = simulator.newWorker();
    SplittableRandom random = new SplittableRandom(1);
    double[][] counts = new double[TYPES.size()][ANIMALS.length];
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      Captures data = worker.simulate(atPoint, Distribution.BINOMIAL, random)[0];
      for (int record = 0; record < data.size(); record++) {
        counts[data.occasion(record)][data.trait(data.animal(record), 0)] += data.count(record);
      }
    }
    for (int s = 0; s < counts.length; s++) {
      for (int g = 0; g < ANIMALS.length; g++) {
        double mean = REPLICATES * expected(TYPES.get(s), g, factor);
        assertEquals(mean, counts[s][g], 5 * Math.sqrt(mean), TYPES.get(s) + " " + g);
      }
    }
  }
}
