package org.ipsecrj.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.refusal.Require;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;

/**
 * Density over a habitat, ready to draw populations at a cost that follows their size.
 * For one thread.
 */
public final class DensitySurface {
  private static final double PER_32_BITS = 0x1p-32;

  private final Habitat habitat;
  /** The cells that it covers; null for all. */
  private final int[] cells;
  /** The density in each of those; or one, if it is uniform. */
  private final double[] weights;
  private final double expected;
  private AliasTable cellPicker;

  /** Takes one density for every cell, or one for each. Negative densities count as none. */
  public DensitySurface(Habitat habitat, double[] density) {
    this(habitat, null, Require.finite(density, "D"));
    Require.that(density.length == 1 || density.length == habitat.size(),
        "D must be one number, or one for each cell of the mask");
  }

  private DensitySurface(Habitat habitat, int[] cells, double[] density) {
    this.habitat = habitat;
    this.cells = cells;
    double sum = 0;
    boolean uniform = true;
    for (int cell = 0; cell < density.length; cell++) {
      density[cell] = Math.max(0, density[cell]);
      sum += density[cell];
      uniform &= density[cell] == density[0];
    }
    expected = sum / density.length * cellCount() * habitat.cellArea();
    weights = uniform ? Arrays.copyOf(density, 1) : density;
  }

  private int cellCount() {
    return cells == null ? habitat.size() : cells.length;
  }

  /** The part of a whole surface that is in some cells. */
  DensitySurface in(int[] some) {
    double[] density = new double[Math.min(weights.length, some.length)];
    Arrays.setAll(density, at -> weights[weights.length == 1 ? 0 : some[at]]);
    return new DensitySurface(habitat, some, density);
  }

  /** Draws how many of the animals of the whole surface are in this part of it. */
  int drawSizeAsPartOf(DensitySurface whole, Distribution distribution, SplittableRandom random) {
    if (whole == this || distribution == Distribution.POISSON || expected == 0) {
      return drawSize(distribution, random);
    }
    // A binomial count, by the geometric gaps between its successes.
    double perGap = -1 / Math.log1p(-Math.min(1, expected / whole.expected));
    double left = whole.drawSize(distribution, random);
    int count = -1;
    for (; left >= 0; count++) {
      left -= 1 + Math.floor(random.nextExponential() * perGap);
    }
    return count;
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
      Require.that(weights.length == 1, "distribution 'even' needs the same density in every cell");
      layLattice(size, random, out);
    } else {
      scatter(size, random, out);
    }
  }

  private void scatter(int size, SplittableRandom random, Population out) {
    if (cellPicker == null && weights.length > 1) {
      cellPicker = AliasTable.of(weights.clone());
    }
    Points middles = habitat.cells();
    double spacing = habitat.spacing();
    int count = cellCount();
    for (int animal = 0; animal < size; animal++) {
      int at = cellPicker != null ? cellPicker.pick(random.nextLong())
          : (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * count);
      int cell = cells == null ? at : cells[at];
      long bits = random.nextLong();
      out.add(middles.x(cell) + spacing * PER_32_BITS * (int) bits,
          middles.y(cell) + spacing * PER_32_BITS * (int) (bits >>> Integer.SIZE), cell);
    }
  }

  private void layLattice(int size, SplittableRandom random, Population out) {
    if (size == 0) {
      return;
    }
    Points middles = habitat.cells();
    double half = habitat.spacing() / 2;
    double step = habitat.spacing() * Math.sqrt((double) middles.size() / size);
    double originX = middles.x(0) + step * random.nextDouble();
    double originY = middles.y(0) + step * random.nextDouble();
    for (int cell = 0; cell < middles.size(); cell++) {
      double bottom = originY + step * Math.ceil((middles.y(cell) - half - originY) / step);
      for (double y = bottom; y < middles.y(cell) + half; y += step) {
        double left = originX + step * Math.ceil((middles.x(cell) - half - originX) / step);
        for (double x = left; x < middles.x(cell) + half; x += step) {
          out.add(x, y, cell);
        }
      }
    }
  }
}
