package org.ipsecrj.proxy;

import java.util.Arrays;

/**
 * The make-up of the animals detected whose trait is known: for a factor, the log of each later
 * level's count over that of the first; for a number, its mean and the log of its SD.
 */
public final class TraitSummary implements Statistic {
  private final int trait;
  private final double[] grid;
  private final double[] counts;

  /** The grid has a number's value at each level, and is empty for a factor. */
  public TraitSummary(int trait, int levels, double[] grid) {
    this.trait = trait;
    this.grid = grid.clone();
    counts = new double[levels];
  }

  @Override
  public int size() {
    return grid.length == 0 ? counts.length - 1 : 2;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    Arrays.fill(counts, 0);
    for (CaptureTotals totals : sessions) {
      for (int j = 0; j < totals.individuals(); j++) {
        int level = totals.captures().trait(totals.animal(j), trait);
        if (level >= 0) {
          counts[level]++;
        }
      }
    }
    if (grid.length == 0) {
      for (int level = 1; level < counts.length; level++) {
        out[at + level - 1] = Math.log((counts[level] + 0.5) / (counts[0] + 0.5));
      }
      return;
    }
    double known = 0;
    double sum = 0;
    double squares = 0;
    for (int level = 0; level < counts.length; level++) {
      double offset = grid[level] - grid[0];
      known += counts[level];
      sum += counts[level] * offset;
      squares += counts[level] * offset * offset;
    }
    out[at] = grid[0] + sum / known;
    out[at + 1] = Math.log((squares - sum * sum / known) / (known - 1)) / 2;
  }

  @Override
  public Statistic forAnotherThread() {
    return new TraitSummary(trait, counts.length, grid);
  }
}
