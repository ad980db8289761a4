package org.ipsecrj.calibrate;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The statistics on which several models are all scored. Candidates are taken in order, unless the
 * data lack them, a model often lacks them, or earlier ones all but determine them. What is left
 * of such a statistic is mostly curvature, which is far from normal.
 */
public final class Selection {
  private static final double MOST_MISSING = 0.25;
  private static final double LEAST_NEW_VARIANCE = 0.05;
  /** A statistic may be constant under one model, so each has this share of variance added. */
  private static final double NUGGET = 1e-3;
  private static final double LEAST_VARIATION = 1e-9;

  private final Columns columns;
  private final double[] target;
  private final double[] nugget;

  /** Chooses among the candidates, which are places in the target, from a pilot of each model. */
  public Selection(double[] target, int[] candidates, List<Pilot> pilots) {
    int width = target.length;
    Columns present = new Columns(width, Arrays.stream(candidates)
        .filter(i -> Double.isFinite(target[i]) && pilots.stream()
            .allMatch(pilot -> Columns.missing(pilot.values(), width, i) <= MOST_MISSING))
        .toArray());
    Sample sample = new Sample(pilots.size(), present.size());
    for (int model = 0; model < pilots.size(); model++) {
      double[] values = present.of(pilots.get(model).values());
      for (int at = 0; at < values.length; at += present.size()) {
        sample.add(model, values, at);
      }
    }
    DMatrixRMaj covariance = sample.covariance();
    int[] kept = independent(covariance, present.of(target));
    columns = new Columns(width, Arrays.stream(kept).map(i -> present.taken()[i]).toArray());
    this.target = columns.of(target);
    nugget = Arrays.stream(kept).mapToDouble(i -> NUGGET * covariance.get(i, i)).toArray();
  }

  /** Sweeps each statistic that is kept out of the later ones. */
  private static int[] independent(DMatrixRMaj covariance, double[] sizes) {
    DMatrixRMaj left = covariance.copy();
    int[] kept = new int[left.numRows];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      double variance = left.get(i, i);
      if (variance > LEAST_NEW_VARIANCE * covariance.get(i, i)
          && Math.sqrt(variance) > LEAST_VARIATION * Math.abs(sizes[i])) {
        kept[count++] = i;
        DMatrixRMaj column = CommonOps_DDRM.extractColumn(left, i, null);
        CommonOps_DDRM.multAddTransB(-1 / variance, column, column, left);
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** The places of the statistics that were kept. */
  public int[] kept() {
    return columns.taken().clone();
  }

  Columns columns() {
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
