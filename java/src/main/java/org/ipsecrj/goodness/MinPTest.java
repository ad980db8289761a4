package org.ipsecrj.goodness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.ipsecrj.refusal.Refusal;

/**
 * Where the real data stand among simulated data, by each statistic and by the most extreme of
 * them (the min-p method of Westfall and Young). Ranks decide, so no distribution is assumed.
 */
public final class MinPTest {
  private static final double TAIL_PERCENT = 2.5;

  private final List<Row> rows = new ArrayList<>();
  private final int simulations;

  /** One statistic: its place, its real value, and its residuals, those of the real data first. */
  record Residuals(int column, double observed, double[] values) {
  }

  /**
   * The test of one statistic.
   *
   * @param column its place among all the statistics
   * @param expected its mean under the fitted model
   * @param lower the start of the range that holds it 95% of the time
   * @param upper the end of that range
   * @param z the real data's residual in standard deviations
   * @param p the two-sided p-value
   * @param adjusted the chance that any statistic is as extreme
   */
  public record Row(
      int column, double expected, double lower, double upper, double z, double p,
      double adjusted) {
  }

  MinPTest(List<Residuals> statistics) {
    if (statistics.isEmpty()) {
      throw new Refusal(
          "the fit matched every statistic that these data have, so nothing is left to test");
    }
    simulations = statistics.get(0).values().length - 1;
    double[] rarest = new double[simulations + 1];
    Arrays.fill(rarest, Double.POSITIVE_INFINITY);
    double[] ofData = new double[statistics.size()];
    for (int i = 0; i < ofData.length; i++) {
      double[] rarity = rarity(statistics.get(i).values());
      ofData[i] = rarity[0];
      Arrays.setAll(rarest, set -> Math.min(rarest[set], rarity[set]));
    }
    for (int i = 0; i < ofData.length; i++) {
      rows.add(row(statistics.get(i), ofData[i], rarest));
    }
  }

  /**
   * For each data set, how many are as far out on its side, less a fraction that grows with its
   * distance. The fraction only parts those that are the most extreme of different statistics.
   */
  private static double[] rarity(double[] residuals) {
    double[] below = new NaturalRanking(TiesStrategy.MAXIMUM).rank(residuals);
    double[] lowest = new NaturalRanking(TiesStrategy.MINIMUM).rank(residuals);
    double deviation = Math.sqrt(StatUtils.variance(residuals));
    double[] rarity = new double[residuals.length];
    for (int set = 0; set < rarity.length; set++) {
      double distance = Math.abs(residuals[set]) / deviation;
      rarity[set] =
          Math.min(below[set], rarity.length + 1 - lowest[set]) - distance / (1 + distance);
    }
    return rarity;
  }

  private static Row row(Residuals statistic, double rarity, double[] rarest) {
    double residual = statistic.values()[0];
    double[] simulated = Arrays.copyOfRange(statistic.values(), 1, rarest.length);
    double expected = statistic.observed() - residual;
    double p = Math.min(1, 2 * Math.ceil(rarity) / rarest.length);
    double asRare = Arrays.stream(rarest).filter(other -> other <= rarity).count();
    return new Row(statistic.column(), expected,
        expected + StatUtils.percentile(simulated, TAIL_PERCENT),
        expected + StatUtils.percentile(simulated, 100 - TAIL_PERCENT),
        residual / Math.sqrt(StatUtils.variance(simulated)), p, asRare / rarest.length);
  }

  /** The statistics that were tested. The least adjusted p-value is that of the whole test. */
  public List<Row> rows() {
    return List.copyOf(rows);
  }

  /** The number of usable simulations. */
  public int simulations() {
    return simulations;
  }
}
