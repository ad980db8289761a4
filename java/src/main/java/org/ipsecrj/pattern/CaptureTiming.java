package org.ipsecrj.pattern;

import java.util.Arrays;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.survey.Captures;

/**
 * When animals were detected: the mean occasion (from 1) of a first detection and of any; the
 * coefficient of variation of the occasions' detections; the proportion of an animal's returns that
 * came on the very next occasion; and then the proportion of animals that were new in each period.
 */
public final class CaptureTiming implements Statistic {
  private static final int OVERALL = 4;

  private final int[] periodOf;
  private final double[] byOccasion;
  private int[] latest = new int[0];

  /** Takes the period, from 0 and rising, of each occasion of the longest session. */
  public CaptureTiming(int[] periodOf) {
    this.periodOf = periodOf.clone();
    byOccasion = new double[periodOf.length];
  }

  @Override
  public int size() {
    return OVERALL + periodOf[periodOf.length - 1] + 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    Arrays.fill(out, at, at + size(), 0);
    Arrays.fill(byOccasion, 0);
    double animals = 0;
    double returns = 0;
    for (CaptureTotals totals : sessions) {
      animals += totals.individuals();
      returns += add(totals.captures(), out, at);
    }
    CoefficientOfVariation counts = new CoefficientOfVariation();
    for (int occasion = 0; occasion < byOccasion.length; occasion++) {
      counts.add(byOccasion[occasion]);
      out[at + 1] += (occasion + 1) * byOccasion[occasion];
    }
    out[at] /= animals;
    out[at + 1] /= counts.sum();
    out[at + 2] = counts.variation();
    out[at + 3] /= returns;
    for (int i = OVERALL; i < size(); i++) {
      out[at + i] /= animals;
    }
  }

  /** Adds a session to the sums, and returns its number of returns. */
  private int add(Captures captures, double[] out, int at) {
    if (latest.length < captures.animalLimit()) {
      latest = new int[2 * captures.animalLimit()];
    }
    Arrays.fill(latest, 0, captures.animalLimit(), -1);
    int returns = 0;
    for (int record = 0; record < captures.size(); record++) {
      int occasion = captures.occasion(record);
      int before = latest[captures.animal(record)];
      latest[captures.animal(record)] = occasion;
      byOccasion[occasion] += captures.count(record);
      if (before < 0) {
        out[at] += occasion + 1;
        out[at + OVERALL + periodOf[occasion]]++;
      } else if (before < occasion) {
        returns++;
        out[at + 3] += before == occasion - 1 ? 1 : 0;
      }
    }
    return returns;
  }

  @Override
  public Statistic forAnotherThread() {
    return new CaptureTiming(periodOf);
  }
}
