package org.ipsecrj.simulate;

import java.util.Arrays;
import org.ipsecrj.survey.Captures;

/**
 * Losses on capture. Rates go by occasion, since removal is often planned for particular ones; and
 * by group, since species differ in how well they survive a trap.
 */
public final class LossRates {
  private LossRates() {
  }

  /**
   * For each occasion and group, the proportion of the animals detected that were then removed;
   * null if none was. The records must be in order of occasion.
   */
  public static double[][] observed(Captures captures, int occasions, int groups) {
    double[][] lost = new double[occasions][groups];
    int[][] detected = new int[occasions][groups];
    int[] lastSeen = new int[captures.animalLimit()];
    boolean[] gone = new boolean[captures.animalLimit()];
    Arrays.fill(lastSeen, -1);
    boolean any = false;
    for (int record = 0; record < captures.size(); record++) {
      int animal = captures.animal(record);
      int occasion = captures.occasion(record);
      int group = groups > 1 ? captures.trait(animal, 0) : 0;
      detected[occasion][group] += lastSeen[animal] < occasion ? 1 : 0;
      lastSeen[animal] = occasion;
      if (captures.lost(record) && !gone[animal]) {
        gone[animal] = true;
        lost[occasion][group]++;
        any = true;
      }
    }
    for (int occasion = 0; occasion < occasions; occasion++) {
      for (int group = 0; group < groups; group++) {
        lost[occasion][group] /= Math.max(1, detected[occasion][group]);
      }
    }
    return any ? lost : null;
  }
}
