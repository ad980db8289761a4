package org.ipsecrj.proxy;

/** One or more proxies of a data set. A value that does not exist is NaN or infinite. */
public interface Statistic {
  /** The number of values. */
  int size();

  /** Writes the values from {@code out[at]} on, given the totals of each session. */
  void compute(CaptureTotals[] sessions, double[] out, int at);

  /** Returns an equal statistic that shares no work space with this one. */
  default Statistic forAnotherThread() {
    return this;
  }
}
