package org.ipsecrj.score;

import java.util.List;
import org.ipsecrj.likelihood.ScoreWorkspace;
import org.ipsecrj.likelihood.SeriesData;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;

/** The score of a whole survey, as proxies for the tasks that simulate all sessions together. */
public final class ScoreStatistic implements Statistic {
  private final SeriesData data;
  private final List<SessionScore> scores;
  private final ScoreWorkspace workspace = new ScoreWorkspace();

  /** Takes the score of each session. */
  public ScoreStatistic(SeriesData data, List<SessionScore> scores) {
    this.data = data;
    this.scores = scores;
  }

  @Override
  public int size() {
    return data.model().size();
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    double[] whole = new double[size()];
    for (int s = 0; s < sessions.length; s++) {
      double[] local = new double[scores.get(s).size()];
      scores.get(s).compute(sessions[s].captures(), workspace, local);
      data.models().get(s).addGradient(local, whole);
    }
    System.arraycopy(whole, 0, out, at, whole.length);
  }

  @Override
  public Statistic forAnotherThread() {
    return new ScoreStatistic(data, scores);
  }
}
