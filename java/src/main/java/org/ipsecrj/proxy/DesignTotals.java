package org.ipsecrj.proxy;

import java.util.Arrays;
import org.ipsecrj.model.Design;
import org.ipsecrj.survey.Captures;

/**
 * The total of each column of a design over some events at detectors. These are the sufficient
 * statistics of a Poisson regression. Unlike its coefficients they are finite for any data, and
 * those of a simpler model are exact sums of a fuller model's.
 *
 * @param design a design that may have rows for detectors and occasions
 * @param ofAnimals whether the events are animals, each with the mean row of its detections, as for
 *     D in a comparison; otherwise they are non-target events, as for NT where those are rare
 */
public record DesignTotals(Design design, boolean ofAnimals) implements Statistic {
  @Override
  public int size() {
    return design.columns();
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    Arrays.fill(out, at, at + size(), 0);
    for (int s = 0; s < sessions.length; s++) {
      Captures captures = sessions[s].captures();
      for (int record = 0; ofAnimals && record < captures.size(); record++) {
        add(design.row(s, captures.detector(record), 0),
            (double) captures.count(record) / sessions[s].detections(captures.animal(record)),
            out, at);
      }
      for (int event = 0; !ofAnimals && event < captures.nontargetSize(); event++) {
        add(design.row(s, captures.nontargetDetector(event), captures.nontargetOccasion(event)),
            captures.nontargetCount(event), out, at);
      }
    }
  }

  private void add(int row, double count, double[] out, int at) {
    for (int column = 0; column < size(); column++) {
      out[at + column] += count * design.get(row, column);
    }
  }
}
