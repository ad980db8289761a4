package org.ipsecrj.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.experiment.StatisticSubset;

/**
 * The statistics on which several models are all scored. Candidates are taken in order, unless the
 * data lack them, a model often lacks them, or under some model earlier ones all but determine
 * them. What is left of such a statistic is mostly curvature, which is far from normal.
 */
public final class StatisticSelection {
  private static final double MOST_MISSING = 0.25;
  private static final double LEAST_NEW_VARIANCE = 0.04;
  /** A statistic may be constant under one model, so each has this proportion of variance added. */
  private static final double NUGGET = 1e-3;
  private static final double LEAST_SPREAD = 1e-9;

  private final StatisticSubset columns;
  private final double[] target;
  private final double[] nugget;

  /**
   * Chooses among the candidates, which are places in the target, from screening simulations of
   * each model.
   */
  public StatisticSelection(double[] target, int[] candidates,
      List<ScreeningSimulations> screenings) {
    int width = target.length;
    StatisticSubset present = new StatisticSubset(width, Arrays.stream(candidates)
        .filter(i -> Double.isFinite(target[i]) && screenings.stream()
            .allMatch(screening ->
            StatisticSubset.missing(screening.values(), width, i) <= MOST_MISSING))
        .toArray());
    List<DMatrixRMaj> covariances = screenings.stream().map(screening -> {
      double[] values = present.of(screening.values());
      SimulatedStatistics sample = new SimulatedStatistics(1, present.size());
      for (int at = 0; at < values.length; at += present.size()) {
        sample.add(0, values, at);
      }
      return sample.covariance();
    }).toList();
    int[] kept = independent(covariances, present.of(target));
    columns = new StatisticSubset(width,
        Arrays.stream(kept).map(i -> present.taken()[i]).toArray());
    this.target = columns.of(target);
    nugget = Arrays.stream(kept).mapToDouble(i -> NUGGET
        * covariances.stream().mapToDouble(covariance -> covariance.get(i, i)).max().orElse(0))
        .toArray();
  }

  /** Sweeps each statistic that is kept out of the later ones, under each model. */
  private static int[] independent(List<DMatrixRMaj> covariances, double[] sizes) {
    List<DMatrixRMaj> left = covariances.stream().map(DMatrixRMaj::copy).toList();
    int[] kept = new int[sizes.length];
    int count = 0;
    for (int next = 0; next < kept.length; next++) {
      int i = next;
      int[] varying = IntStream.range(0, left.size())
          .filter(m -> Math.sqrt(covariances.get(m).get(i, i)) > LEAST_SPREAD * Math.abs(sizes[i]))
          .toArray();
      if (varying.length > 0 && Arrays.stream(varying).allMatch(
          m -> left.get(m).get(i, i) > LEAST_NEW_VARIANCE * covariances.get(m).get(i, i))) {
        kept[count++] = i;
        for (int m : varying) {
          DMatrixRMaj column = CommonOps_DDRM.extractColumn(left.get(m), i, null);
          CommonOps_DDRM.multAddTransB(-1 / column.get(i), column, column, left.get(m));
        }
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** The places of the statistics that were kept. */
  public int[] kept() {
    return columns.taken().clone();
  }

  StatisticSubset columns() {
    return columns;
  }

  double[] target() {
    return target;
  }

  /** A covariance of the statistics kept, with the nugget added. */
  DMatrixRMaj widened(DMatrixRMaj covariance) {
    return CommonOps_DDRM.add(covariance, CommonOps_DDRM.diag(nugget), null);
  }
}
