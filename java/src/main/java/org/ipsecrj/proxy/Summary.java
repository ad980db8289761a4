package org.ipsecrj.proxy;

/** The proxies of parameters that are constant: one number each, pooled over sessions. */
public enum Summary implements Statistic {
  /** For D: the log of the number of individuals. */
  LOG_N,
  /** For g0 or lambda0 in traps: the cloglog of an individual's mean captures an occasion. */
  CLOGLOG_P,
  /** For g0 or lambda0 elsewhere: the log of that mean. */
  LOG_L,
  /** For sigma: the log of the mean RPSV of the sessions that have one. */
  LOG_RPSV,
  /** For NT: the cloglog of the proportion of detector-occasions disturbed. */
  CLOGLOG_NT,
  /** For NT at count detectors: the log of the mean non-target count. */
  LOG_NT;

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    out[at] = switch (this) {
      case LOG_N -> Math.log(individuals(sessions));
      case CLOGLOG_P -> cloglog(rate(sessions));
      case LOG_L -> Math.log(rate(sessions));
      case LOG_RPSV -> Math.log(meanRpsv(sessions));
      case CLOGLOG_NT -> cloglog(nontarget(sessions));
      case LOG_NT -> Math.log(nontarget(sessions));
    };
  }

  static double cloglog(double probability) {
    return Math.log(-Math.log1p(-probability));
  }

  private static double individuals(CaptureTotals[] sessions) {
    double sum = 0;
    for (CaptureTotals session : sessions) {
      sum += session.individuals();
    }
    return sum;
  }

  private static double rate(CaptureTotals[] sessions) {
    double sum = 0;
    for (CaptureTotals session : sessions) {
      sum += (double) session.detections() / session.detectors().occasions();
    }
    return sum / individuals(sessions);
  }

  private static double nontarget(CaptureTotals[] sessions) {
    double sum = 0;
    double chances = 0;
    for (CaptureTotals session : sessions) {
      sum += session.nontarget();
      chances += (double) session.detectors().size() * session.detectors().occasions();
    }
    return sum / chances;
  }

  private static double meanRpsv(CaptureTotals[] sessions) {
    double sum = 0;
    int count = 0;
    for (CaptureTotals session : sessions) {
      if (session.detections() > session.individuals()) {
        sum += session.rpsv();
        count++;
      }
    }
    return sum / count;
  }
}
