package org.ipsecrj.proxy;

import java.util.List;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/**
 * Turns a data set, real or simulated, into its vector of proxies. It belongs to one thread, and
 * reuses its totals.
 */
public final class Proxy {
  private final List<Detectors> sessions;
  private final List<Statistic> parts;
  private final Statistic[] statistics;
  private final CaptureTotals[] sessionTotals;
  private final int least;
  private final int size;

  /** Makes the proxy that gives these statistics in turn, for sessions with these detectors. */
  public Proxy(List<Detectors> sessions, List<Statistic> parts) {
    this(sessions, parts, 1);
  }

  /** Makes one that leaves out animals with fewer than so many detections. */
  public Proxy(List<Detectors> sessions, List<Statistic> parts, int least) {
    this.least = least;
    this.sessions = List.copyOf(sessions);
    this.parts = List.copyOf(parts);
    statistics = new Statistic[parts.size()];
    int total = 0;
    for (int i = 0; i < statistics.length; i++) {
      statistics[i] = parts.get(i).forAnotherThread();
      total += statistics[i].size();
    }
    size = total;
    sessionTotals = new CaptureTotals[sessions.size()];
    for (int s = 0; s < sessionTotals.length; s++) {
      sessionTotals[s] = new CaptureTotals(sessions.get(s), least);
    }
  }

  /** Returns an equal proxy that shares no work space with this one. */
  public Proxy forAnotherThread() {
    return new Proxy(sessions, parts, least);
  }

  /** The number of proxies. */
  public int size() {
    return size;
  }

  /** Returns the proxies of each session's captures taken together. */
  public double[] of(Captures[] data) {
    double[] values = new double[size];
    compute(data, values, 0);
    return values;
  }

  /** Writes the proxies from {@code out[at]} on, and returns whether all are finite. */
  public boolean compute(Captures[] data, double[] out, int at) {
    for (int s = 0; s < sessionTotals.length; s++) {
      sessionTotals[s].count(data[s]);
    }
    int end = at;
    for (Statistic statistic : statistics) {
      statistic.compute(sessionTotals, out, end);
      end += statistic.size();
    }
    boolean finite = true;
    for (int i = at; i < end; i++) {
      finite &= Double.isFinite(out[i]);
    }
    return finite;
  }
}
