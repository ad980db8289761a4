package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Require;

/** Density over a habitat, ready to draw populations at a cost that follows their size. */
public final class DensitySurface {
  private static final double PER_32_BITS = 0x1p-32;

  private final Habitat habitat;
  /** Null where density is uniform. */
  private final AliasTable cellPicker;
  private final double expected;

  /** Takes one density for every cell, or one for each. Negative densities count as none. */
  public DensitySurface(Habitat habitat, double[] density) {
    Require.that(density.length == 1 || density.length == habitat.size(),
        "D must be one number, or one for each cell of the mask");
    this.habitat = habitat;
    double[] weights = Require.finite(density, "D");
    double sum = 0;
    boolean uniform = true;
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] = Math.max(0, weights[cell]);
      sum += weights[cell];
      uniform &= weights[cell] == weights[0];
    }
    expected = sum / weights.length * habitat.size() * habitat.cellArea();
    cellPicker = uniform ? null : AliasTable.of(weights);
  }

  /** The expected number of animals. */
  public double expected() {
    return expected;
  }

  /** Draws a number of animals: Poisson, or else the expectation rounded at random. */
  public int drawSize(Distribution distribution, SplittableRandom random) {
    return distribution == Distribution.POISSON ? (int) Poisson.draw(expected, random)
        : (int) (expected + random.nextDouble());
  }

  /** Replaces a population by one of {@code size} animals; on a lattice, by about that many. */
  public void draw(Distribution distribution, int size, SplittableRandom random, Population out) {
    out.clear();
    add(distribution, size, random, out);
  }

  /** Adds them to a population. */
  void add(Distribution distribution, int size, SplittableRandom random, Population out) {
    if (distribution == Distribution.EVEN) {
      Require.that(cellPicker == null, "distribution 'even' needs the same density in every cell");
      layLattice(size, random, out);
    } else {
      scatter(size, random, out);
    }
  }

  private void scatter(int size, SplittableRandom random, Population out) {
    Points cells = habitat.cells();
    double spacing = habitat.spacing();
    for (int animal = 0; animal < size; animal++) {
      int cell = cellPicker != null ? cellPicker.pick(random.nextLong())
          : (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * cells.size());
      long bits = random.nextLong();
      out.add(cells.x(cell) + spacing * PER_32_BITS * (int) bits,
          cells.y(cell) + spacing * PER_32_BITS * (int) (bits >>> Integer.SIZE), cell);
    }
  }

  private void layLattice(int size, SplittableRandom random, Population out) {
    if (size == 0) {
      return;
    }
    Points cells = habitat.cells();
    double half = habitat.spacing() / 2;
    double step = habitat.spacing() * Math.sqrt((double) cells.size() / size);
    double originX = cells.x(0) + step * random.nextDouble();
    double originY = cells.y(0) + step * random.nextDouble();
    for (int cell = 0; cell < cells.size(); cell++) {
      double bottom = originY + step * Math.ceil((cells.y(cell) - half - originY) / step);
      for (double y = bottom; y < cells.y(cell) + half; y += step) {
        double left = originX + step * Math.ceil((cells.x(cell) - half - originX) / step);
        for (double x = left; x < cells.x(cell) + half; x += step) {
          out.add(x, y, cell);
        }
      }
    }
  }
}
