package org.ipsecrj.goodness;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A test against one departure from a model, by the rank of the real data among simulated data.
 *
 * @param z the real data's residual in standard deviations; of several statistics, the largest
 * @param p the p-value; NaN if the fit matched all the statistics, or they cannot vary
 */
public record DirectedTest(double z, double p) {
  /** Tests the sum of the squares of some residuals or, if only an excess counts, their sum. */
  static DirectedTest of(List<MinPTest.Residuals> statistics, boolean onlyExcess) {
    if (statistics.isEmpty()) {
      return new DirectedTest(Double.NaN, Double.NaN);
    }
    double[] sums = new double[statistics.get(0).values().length];
    double largest = 0;
    for (MinPTest.Residuals statistic : statistics) {
      double deviation = Math.sqrt(StatUtils.variance(statistic.values()));
      for (int set = 0; set < sums.length; set++) {
        double z = statistic.values()[set] / deviation;
        sums[set] += onlyExcess ? z : z * z;
        largest = set == 0 && Math.abs(z) > Math.abs(largest) ? z : largest;
      }
    }
    double reached = 0;
    for (double sum : sums) {
      reached += sum >= sums[0] ? 1 : 0;
    }
    return new DirectedTest(largest, reached / sums.length);
  }
}
