package org.ipsecrj.pattern;

import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;

/** How far two classifications of the animals detected are from independent; a chi-squared. */
public final class Association implements Statistic {
  private final Classification first;
  private final Classification second;
  private final boolean withinSessions;
  private final ContingencyTable table;

  /** With {@code withinSessions}, differences between sessions do not count. */
  public Association(Classification first, Classification second, boolean withinSessions) {
    this.first = first;
    this.second = second;
    this.withinSessions = withinSessions;
    table = new ContingencyTable(first.classes(), second.classes());
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    for (int s = 0; s < sessions.length; s++) {
      CaptureTotals totals = sessions[s];
      for (int j = 0; j < totals.individuals(); j++) {
        int animal = totals.animal(j);
        table.add(first.rule().of(s, totals, animal), second.rule().of(s, totals, animal));
      }
      if (withinSessions) {
        table.endStratum();
      }
    }
    out[at] = table.finish();
  }

  @Override
  public Statistic forAnotherThread() {
    return new Association(first, second, withinSessions);
  }
}
