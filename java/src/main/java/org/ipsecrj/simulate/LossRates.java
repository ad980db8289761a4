package org.ipsecrj.simulate;

import java.util.Arrays;
import org.ipsecrj.survey.Captures;

/** Losses on capture. Rates go by occasion, since removal is often planned for particular ones. */
public final class LossRates {
  private LossRates() {
  }

  /**
   * For each occasion, the proportion of the animals detected that were then removed; null if none
   * was. The records must be in order of occasion.
   */
  public static double[] observed(Captures captures, int occasions) {
    double[] lost = new double[occasions];
    int[] detected = new int[occasions];
    int[] lastSeen = new int[captures.animalLimit()];
    boolean[] gone = new boolean[captures.animalLimit()];
    Arrays.fill(lastSeen, -1);
    boolean any = false;
    for (int record = 0; record < captures.size(); record++) {
      int animal = captures.animal(record);
      int occasion = captures.occasion(record);
      detected[occasion] += lastSeen[animal] < occasion ? 1 : 0;
      lastSeen[animal] = occasion;
      if (captures.lost(record) && !gone[animal]) {
        gone[animal] = true;
        lost[occasion]++;
        any = true;
      }
    }
    for (int occasion = 0; occasion < occasions; occasion++) {
      lost[occasion] /= Math.max(1, detected[occasion]);
    }
    return any ? lost : null;
  }
}
