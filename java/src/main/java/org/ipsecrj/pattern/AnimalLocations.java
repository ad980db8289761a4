package org.ipsecrj.pattern;

import java.util.Arrays;
import java.util.List;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Points;

/**
 * Where animals were detected: the mean offset east and north of their centroids from the middle of
 * their session's detectors, the root mean square of that offset, and then the proportion of the
 * animals in each set of sessions.
 */
public final class AnimalLocations implements Statistic {
  private static final int OVERALL = 3;

  private final int[] runOf;
  private final double[] middleX;
  private final double[] middleY;

  /** Takes each session's detectors, and its set, from 0 and rising. */
  public AnimalLocations(List<Detectors> sessions, int[] runOf) {
    this.runOf = runOf.clone();
    middleX = new double[sessions.size()];
    middleY = new double[sessions.size()];
    for (int s = 0; s < middleX.length; s++) {
      Points points = sessions.get(s).points();
      for (int k = 0; k < points.size(); k++) {
        middleX[s] += points.x(k) / points.size();
        middleY[s] += points.y(k) / points.size();
      }
    }
  }

  @Override
  public int size() {
    return OVERALL + runOf[runOf.length - 1] + 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    Arrays.fill(out, at, at + size(), 0);
    double animals = 0;
    for (int s = 0; s < sessions.length; s++) {
      CaptureTotals totals = sessions[s];
      for (int j = 0; j < totals.individuals(); j++) {
        double dx = totals.x(totals.animal(j)) - middleX[s];
        double dy = totals.y(totals.animal(j)) - middleY[s];
        out[at] += dx;
        out[at + 1] += dy;
        out[at + 2] += dx * dx + dy * dy;
      }
      animals += totals.individuals();
      out[at + OVERALL + runOf[s]] += totals.individuals();
    }
    for (int i = 0; i < size(); i++) {
      out[at + i] /= animals;
    }
    out[at + 2] = Math.sqrt(out[at + 2]);
  }
}
