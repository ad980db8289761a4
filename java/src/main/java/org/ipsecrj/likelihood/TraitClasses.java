package org.ipsecrj.likelihood;

import java.util.List;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Trait;

/**
 * The combinations of traits over which the auxiliary likelihood sums, with their frequencies. A
 * number may keep only some points of its grid. The model is that of one stratum. Immutable.
 */
final class TraitClasses {
  private static final double NUDGE = 1e-5;

  /** The first trait that is not the group. */
  private final int first;
  private final int[] thinning;
  private final int[][] levels;
  private final int[] units;
  private final double[] logWeights;
  private final double[][] slopes;

  TraitClasses(Model model, CovariateGrid grid, double[] theta, int ofNumbers) {
    List<Trait> traits = model.traits();
    first = !traits.isEmpty() && traits.get(0).isGroup() ? 1 : 0;
    thinning = new int[traits.size()];
    int[] counts = new int[traits.size()];
    int size = 1;
    for (int t = 0; t < counts.length; t++) {
      thinning[t] = traits.get(t).isNumber() ? ofNumbers : 1;
      counts[t] = (traits.get(t).levels() + thinning[t] - 1) / thinning[t];
      size *= counts[t];
    }
    levels = new int[size][counts.length];
    units = new int[size];
    for (int c = 0; c < size; c++) {
      for (int t = 0, rest = c; t < counts.length; rest /= counts[t++]) {
        levels[c][t] = kept(t, rest % counts[t] * thinning[t], traits.get(t).levels());
        units[c] += levels[c][t] * grid.stride(Axis.TRAIT + t);
      }
    }
    logWeights = logWeights(model, theta);
    slopes = new double[size][theta.length];
    double[] steps = model.units(theta);
    for (int j = 0; !traits.isEmpty() && j < theta.length; j++) {
      double[] nudged = theta.clone();
      nudged[j] += NUDGE * steps[j];
      double[] changed = logWeights(model, nudged);
      for (int c = 0; changed != null && c < size; c++) {
        slopes[c][j] = (changed[c] - logWeights[c]) / (NUDGE * steps[j]);
      }
    }
  }

  /** The level that stands for this one: the middle of its run. */
  private int kept(int trait, int level, int count) {
    return Math.min(count - 1, level - level % thinning[trait] + thinning[trait] / 2);
  }

  private double[] logWeights(Model model, double[] theta) {
    double[] logs = new double[units.length];
    for (int t = 0; t < thinning.length; t++) {
      if (!model.traits().get(t).allows(model, theta)) {
        return null;
      }
      double[] weights = model.traits().get(t).weights(model, theta, 0, 0);
      for (int c = 0; c < logs.length; c++) {
        logs[c] += Math.log(weights[levels[c][t]]);
      }
    }
    double total = 0;
    for (double log : logs) {
      total += Math.exp(log);
    }
    for (int c = 0; c < logs.length; c++) {
      logs[c] -= Math.log(total);
    }
    return logs;
  }

  int size() {
    return units.length;
  }

  /** Whether an animal may be of a class, given its levels, which are -1 where not known. */
  boolean admits(int number, int[] known) {
    for (int t = first; t < thinning.length; t++) {
      if (known[t] >= 0 && known[t] / thinning[t] != levels[number][t] / thinning[t]) {
        return false;
      }
    }
    return true;
  }

  /** What a class adds to a unit of the {@link CovariateGrid}. */
  int unit(int number) {
    return units[number];
  }

  double logWeight(int number) {
    return logWeights[number];
  }

  /** The gradient of that, which must not be changed. */
  double[] slopes(int number) {
    return slopes[number];
  }
}
