package org.ipsecrj.pattern;

import java.util.BitSet;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.survey.Captures;

/**
 * How far loss on capture depends on the class of an animal, among those detected on the same
 * occasion; a chi-squared.
 */
public final class LossAssociation implements Statistic {
  private final Classification classification;
  private final ContingencyTable table;
  private final BitSet earlier = new BitSet();
  private final BitSet detected = new BitSet();
  private final BitSet lost = new BitSet();

  /** If the classification is null, the classes are new animals and those detected before. */
  public LossAssociation(Classification classification) {
    this.classification = classification;
    table = new ContingencyTable(2, classification == null ? 2 : classification.classes());
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    for (int s = 0; s < sessions.length; s++) {
      Captures captures = sessions[s].captures();
      earlier.clear();
      for (int record = 0; record < captures.size(); record++) {
        detected.set(captures.animal(record));
        if (captures.lost(record)) {
          lost.set(captures.animal(record));
        }
        if (record + 1 == captures.size()
            || captures.occasion(record + 1) != captures.occasion(record)) {
          endOccasion(s, sessions[s]);
        }
      }
    }
    out[at] = table.finish();
  }

  private void endOccasion(int session, CaptureTotals totals) {
    for (int animal = detected.nextSetBit(0); animal >= 0;
        animal = detected.nextSetBit(animal + 1)) {
      int column = classification != null ? classification.rule().of(session, totals, animal)
          : earlier.get(animal) ? 1 : 0;
      table.add(lost.get(animal) ? 1 : 0, column);
    }
    table.endStratum();
    earlier.or(detected);
    detected.clear();
    lost.clear();
  }

  @Override
  public Statistic forAnotherThread() {
    return new LossAssociation(classification);
  }
}
