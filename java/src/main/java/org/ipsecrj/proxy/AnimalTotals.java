package org.ipsecrj.proxy;

import java.util.Arrays;
import org.ipsecrj.model.Design;
import org.ipsecrj.survey.Captures;

/**
 * For D, in a comparison: the total of each column of a design over the animals, each of which has
 * the mean row of its detections. Unlike the coefficients of a regression on detections, these
 * follow animals, and those of a simpler model are exact sums of a fuller model's.
 */
public final class AnimalTotals implements Statistic {
  private final Design design;

  /** Takes a design that may have rows for detectors. */
  public AnimalTotals(Design design) {
    this.design = design;
  }

  @Override
  public int size() {
    return design.columns();
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    Arrays.fill(out, at, at + size(), 0);
    for (int s = 0; s < sessions.length; s++) {
      Captures captures = sessions[s].captures();
      for (int record = 0; record < captures.size(); record++) {
        design.addRow(design.row(s, captures.detector(record), 0),
            (double) captures.count(record) / sessions[s].detections(captures.animal(record)),
            out, at);
      }
    }
  }
}
