package org.ipsecrj.pattern;

import java.util.Arrays;
import java.util.BitSet;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.survey.Captures;

/**
 * The pattern of non-target events: their mean occasion (from 1), the coefficient of variation of
 * the detectors' counts, and the proportion of them that fell where there was also a detection.
 */
public final class DisturbancePattern implements Statistic {
  private final BitSet occupied = new BitSet();
  private double[] byDetector = new double[0];

  @Override
  public int size() {
    return 3;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    CoefficientOfVariation counts = new CoefficientOfVariation();
    double occasions = 0;
    double together = 0;
    for (CaptureTotals totals : sessions) {
      Captures captures = totals.captures();
      int detectors = totals.detectors().size();
      if (byDetector.length < detectors) {
        byDetector = new double[detectors];
      }
      Arrays.fill(byDetector, 0);
      occupied.clear();
      for (int record = 0; record < captures.size(); record++) {
        occupied.set(captures.occasion(record) * detectors + captures.detector(record));
      }
      for (int event = 0; event < captures.nontargetSize(); event++) {
        int occasion = captures.nontargetOccasion(event);
        int detector = captures.nontargetDetector(event);
        double count = captures.nontargetCount(event);
        byDetector[detector] += count;
        occasions += count * (occasion + 1);
        together += occupied.get(occasion * detectors + detector) ? count : 0;
      }
      for (int k = 0; k < detectors; k++) {
        counts.add(byDetector[k]);
      }
    }
    out[at] = occasions / counts.sum();
    out[at + 1] = counts.variation();
    out[at + 2] = together / counts.sum();
  }

  @Override
  public Statistic forAnotherThread() {
    return new DisturbancePattern();
  }
}
