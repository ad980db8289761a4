package org.ipsecrj.proxy;

import java.util.Arrays;
import org.ipsecrj.model.Design;
import org.ipsecrj.survey.Captures;

/**
 * For NT, where interference is rare: the total of each column of a design over the non-target
 * events. These are the sufficient statistics of a Poisson regression, and unlike its coefficients
 * they are finite for any data.
 */
public final class NontargetTotals implements Statistic {
  private final Design design;

  /** Takes a design that may have rows for detectors and occasions. */
  public NontargetTotals(Design design) {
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
      for (int event = 0; event < captures.nontargetSize(); event++) {
        int row =
            design.row(s, captures.nontargetDetector(event), captures.nontargetOccasion(event));
        design.addRow(row, captures.nontargetCount(event), out, at);
      }
    }
  }
}
