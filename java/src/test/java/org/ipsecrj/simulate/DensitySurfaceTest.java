package org.ipsecrj.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.ipsecrj.Moments;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;
import org.junit.jupiter.api.Test;

class DensitySurfaceTest {
  /** Three cells of one hectare, in an L. */
  private final Habitat habitat =
      new Habitat(new Points(new double[] {50, 150, 50}, new double[] {50, 50, 150}), 100);
  private final SplittableRandom random = new SplittableRandom(1);
  private final Population animals = new Population();

  @Test
  void centresFollowDensityAndAreUniformInTheirCells() {
    DensitySurface surface = new DensitySurface(habitat, new double[] {1, 3, -2});
    assertEquals(4, surface.expected(), 1e-12);
    surface.draw(Distribution.BINOMIAL, 100_000, random, animals);
    Moments moments = new Moments(5);
    for (int i = 0; i < animals.size(); i++) {
      double dx = (animals.x(i) - habitat.cells().x(animals.cell(i))) / 100;
      double dy = (animals.y(i) - habitat.cells().y(animals.cell(i))) / 100;
      assertTrue(Math.abs(dx) <= 0.5 && Math.abs(dy) <= 0.5 && animals.cell(i) < 2);
      moments.add(animals.cell(i), dx, dx * dx, dy * dy, dx * dy);
    }
    double[] expected = {0.75, 0, 1.0 / 12, 1.0 / 12, 0};
    for (int i = 0; i < expected.length; i++) {
      moments.assertMean(i, expected[i]);
    }
  }

  @Test
  void sizesArePoissonOrRoundedAtRandom() {
    DensitySurface surface = new DensitySurface(habitat, new double[] {4.1});
    Moments moments = new Moments(4);
    for (int i = 0; i < 50_000; i++) {
      double poisson = surface.drawSize(Distribution.POISSON, random) - 12.3;
      double fixed = surface.drawSize(Distribution.BINOMIAL, random) - 12.3;
      moments.add(poisson, poisson * poisson, fixed, fixed * fixed);
    }
    double[] expected = {0, 12.3, 0, 0.3 * 0.7};
    for (int i = 0; i < expected.length; i++) {
      moments.assertMean(i, expected[i]);
    }
  }

  @Test
  void evenPopulationsLieOnOneLatticeOfTheRightDensity() {
    DensitySurface surface = new DensitySurface(habitat, new double[] {10});
    double step = 100 / Math.sqrt(10);
    Moments moments = new Moments(1);
    for (int replicate = 0; replicate < 5000; replicate++) {
      surface.draw(Distribution.EVEN, 30, random, animals);
      moments.add(animals.size());
      for (int i = 0; i < animals.size(); i++) {
        assertEquals(0, Math.IEEEremainder(animals.x(i) - animals.x(0), step), 1e-9);
        assertEquals(0, Math.IEEEremainder(animals.y(i) - animals.y(0), step), 1e-9);
        assertTrue(animals.x(i) < 100 || animals.y(i) < 100);
      }
    }
    moments.assertMean(0, 30);
    DensitySurface uneven = new DensitySurface(habitat, new double[] {1, 2, 3});
    assertThrows(IllegalArgumentException.class,
        () -> uneven.draw(Distribution.EVEN, 5, random, animals));
  }
}
