package org.ipsecrj.series;

import java.util.List;
import org.ipsecrj.likelihood.SeriesData;
import org.ipsecrj.model.Model;
import org.ipsecrj.optimise.Penalty;
import org.ipsecrj.score.SessionScore;

/**
 * The equations that a fit solves: over all sessions, the scores of the data less their simulated
 * means sum to the gradient of the penalty. There is one for each coefficient. Some combinations of
 * the coefficients may be held, and each then takes the place of an equation.
 *
 * @param data the data and the model
 * @param scores the proxies of each session
 * @param targets their values in the data
 * @param penalty the penalty
 * @param held the covariates of each combination that is held
 */
public record ScoreEquations(SeriesData data, List<SessionScore> scores, List<double[]> targets,
    Penalty penalty, List<double[]> held) {

  Model model() {
    return data.model();
  }

  double[] target(int session) {
    return targets.get(session);
  }

  SessionScore score(int session) {
    return scores.get(session);
  }
}
