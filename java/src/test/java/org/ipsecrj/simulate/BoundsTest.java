package org.ipsecrj.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.survey.Points;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Thinning is exact only if its bounds hold everywhere, which no comparison of means can show. */
class BoundsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private Hazard anyHazard(DetectionFunction function) {
    double sigma = Math.exp(random.nextDouble(0, 6));
    return new Hazard(function, random.nextDouble(function.isHazard() ? 5 : 1), sigma,
        function.shape().usualThird(sigma) * Math.exp(random.nextDouble(-2, 2)));
  }

  private Kernel anyKernel(DetectionFunction function, ReachTables tables) {
    return new Kernels(new CovariateGrid(1), new Hazard[] {anyHazard(function)}, tables).of(0);
  }

  @ParameterizedTest
  @EnumSource
  void tablesBoundTheHazardAtEveryDetector(DetectionFunction function) {
    for (int trial = 0; trial < 40; trial++) {
      int count = 1 + random.nextInt(60);
      double width = Math.exp(random.nextDouble(2, 11));
      Points points = new Points(random.doubles(count, 4e5, 4e5 + width).toArray(),
          random.doubles(count, -50, 50).toArray());
      Kernel kernel = anyKernel(function, new ReachTables(points, function.shape()));
      for (int animal = 0; animal < 200; animal++) {
        int home = random.nextInt(count);
        double x = points.x(home) + 3 * kernel.hazard().sigma() * random.nextGaussian();
        double y = points.y(home) + 3 * kernel.hazard().sigma() * random.nextGaussian();
        ReachTable table = kernel.table();
        int block = table.block(x, y);
        double[] excess = new double[count];
        for (int j = 0; j < table.length(block) - 1; j++) {
          int entry = table.entry(table.start(block) + j);
          excess[ReachEntries.detector(entry)] = ReachEntries.bound(entry);
        }
        for (int k = 0; k < count; k++) {
          assertTrue(kernel.hazard().at(points.squaredDistance(k, x, y))
              <= kernel.scale() * (kernel.table().floor() + excess[k]));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void cheapVerdictsAreNeverWrong(DetectionFunction function) {
    ReachTables tables = new ReachTables(Points.grid(5, 5, 20, 0, 0), function.shape());
    int decided = 0;
    for (int trial = 0; trial < 200; trial++) {
      Kernel kernel = anyKernel(function, tables);
      for (int draw = 0; draw < 500; draw++) {
        double squared = Math.pow(kernel.hazard().sigma() * 2 * random.nextExponential(), 2);
        double truth = kernel.hazard().at(squared) / kernel.scale();
        double level = 1e-12 + truth * Math.exp(0.2 * random.nextGaussian());
        int result = kernel.judge(squared, level);
        if (result != Kernel.PERHAPS) {
          assertEquals(truth > level, result == 2);
          decided++;
        }
      }
    }
    assertTrue(decided > 30_000);
  }
}
