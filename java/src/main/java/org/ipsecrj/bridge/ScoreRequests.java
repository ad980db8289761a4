package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.proxy.ProxyChoice;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.run.TaskRunner;
import org.ipsecrj.score.AuxiliaryFit;
import org.ipsecrj.score.AuxiliaryLikelihood;
import org.ipsecrj.score.FlatDirections;
import org.ipsecrj.score.Profile;
import org.ipsecrj.score.ScoreStatistic;
import org.ipsecrj.score.ScoreWorkspace;
import org.ipsecrj.score.SeriesData;
import org.ipsecrj.score.SessionScore;
import org.ipsecrj.score.ZeroBoundary;
import org.ipsecrj.series.ScoreEquations;
import org.ipsecrj.series.SeriesSearch;
import org.ipsecrj.series.Stage;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Require;

/** The requests of one model's auxiliary likelihood, and of a search by its score. */
final class ScoreRequests {
  private final Estimator estimator;
  private final SurveyData survey;
  private AuxiliaryFit auxiliary;
  private FlatDirections flat;
  private SeriesSearch search;
  /** Where the auxiliary likelihood is the true one, its observed information gives the errors. */
  private boolean exact;
  private TaskRunner runner;

  ScoreRequests(Estimator estimator, SurveyData survey) {
    this.estimator = estimator;
    this.survey = survey;
  }

  private AuxiliaryFit maximise(AuxiliaryLikelihood.Use use, RValue request) {
    double[] start = request.get("start").numbers();
    Require.that(estimator.space().allows(start),
        "the starting values are not possible parameter values; give others, or none");
    return new AuxiliaryFit(
        new AuxiliaryLikelihood(estimator.series(), use, start), estimator.space(), start);
  }

  /** The greatest log likelihood, for a comparison. */
  Answer logLikelihood(RValue request) {
    AuxiliaryFit fit = maximise(AuxiliaryLikelihood.Use.COMPARISON, request);
    return new Answer().with("value", fit.logLikelihood()).with("converged", fit.converged());
  }

  /** Finds the coefficients at which the score is to be taken, and what they leave undetermined. */
  Answer anchor(RValue request) {
    auxiliary = maximise(AuxiliaryLikelihood.Use.FIT, request);
    flat = new FlatDirections(auxiliary);
    return new Answer().with("beta", flat.beta()).with("converged", auxiliary.converged())
        .with("undetermined", flat.undetermined()).with("boundaries", flat.boundaries().size())
        .with("value", auxiliary.logLikelihood());
  }

  /** The score that a term describes, for a task that simulates all sessions together. */
  Statistic statistic(RValue term) {
    double[] at = term.get("at").numbers();
    AuxiliaryLikelihood likelihood = new AuxiliaryLikelihood(
        estimator.series(), term.get("use").constantOf(AuxiliaryLikelihood.Use.class), at);
    return new ScoreStatistic(estimator.series(), scores(likelihood, at, term));
  }

  private static List<SessionScore> scores(
      AuxiliaryLikelihood likelihood, double[] at, RValue request) {
    return likelihood.scores(at,
        ProxyChoice.clusterRadii(likelihood.data().model(), request.get("movement").number()));
  }

  /** Begins a search from the anchor. Its target is the mean over any {@code alternatives}. */
  Answer begin(RValue request) {
    SeriesData data = estimator.series();
    List<SessionScore> scores = scores(auxiliary.likelihood(), flat.beta(), request);
    List<List<Captures>> versions = new ArrayList<>();
    for (RValue captures : request.optional("alternatives").elements()) {
      versions.add(CaptureRecords.read(captures, survey.detectors()));
    }
    if (versions.isEmpty()) {
      versions.add(survey.captures());
    }
    ScoreWorkspace workspace = new ScoreWorkspace();
    List<double[]> targets = new ArrayList<>();
    double[] whole = new double[data.model().size()];
    for (int s = 0; s < data.size(); s++) {
      double[] mean = new double[scores.get(s).size()];
      double[] own = new double[mean.length];
      for (List<Captures> version : versions) {
        scores.get(s).compute(version.get(s).byOccasion(), workspace, own);
        mean = Matrices.plus(mean, 1.0 / versions.size(), own);
      }
      targets.add(mean);
      data.models().get(s).addGradient(mean, whole);
    }
    exact = auxiliary.likelihood().isExact() && request.get("poisson").flag();
    search = new SeriesSearch(
        new ScoreEquations(data, scores, targets, auxiliary.penalty(), flat.heldRows()),
        flat.beta(), request.get("precision").number(), !exact);
    runner = estimator.runner(search, scores);
    return new Answer().with("target", whole);
  }

  /** Simulates for about this long, and gives a status like that of any other task. */
  Answer advance(RValue request) {
    runner.advance(request.get("millis").integer());
    return new Answer().with("done", search.done()).with("stages", search.stages().size())
        .with("finished", runner.finished())
        .with("asked", runner.asked());
  }

  Answer result() {
    List<Answer> stages = new ArrayList<>();
    for (Stage stage : search.stages()) {
      stages.add(new Answer().with("nsim", stage.simulations()).with("solution", stage.solution()));
    }
    Answer answer = new Answer().with("solved", search.solved()).with("stages", stages);
    if (!search.solved()) {
      return answer;
    }
    DMatrixRMaj covariance =
        Matrices.symmetric(exact ? auxiliary.covariance(flat.heldRows()) : search.covariance());
    addBoundaries(answer, covariance);
    return answer.with("vcv", new Answer.Matrix(covariance.data, covariance.numCols))
        .with("estimate_errors", search.estimateErrors())
        .with("se_errors", exact ? new double[covariance.numCols] : search.standardErrorErrors())
        .with("profiles", profiles(covariance));
  }

  /** Adds the estimates, with the stand-in at each boundary set afresh from its limit there. */
  private void addBoundaries(Answer answer, DMatrixRMaj covariance) {
    double[] beta = search.beta();
    List<Answer> boundaries = new ArrayList<>();
    for (ZeroBoundary boundary : flat.boundaries()) {
      ZeroBoundary.Limit limit = boundary.limit(auxiliary.likelihood(), beta);
      Require.that(limit != null, "the data set no upper limit to a value whose estimate is 0; "
          + "simplify the model");
      beta = limit.beta();
      boundaries.add(new Answer().with("direction", boundary.direction()).with("step", limit.step())
          .with("variance",
              Matrices.dot(limit.slopes(), Matrices.times(covariance, limit.slopes()))));
    }
    answer.with("beta", beta).with("boundaries", boundaries);
  }

  private List<Answer> profiles(DMatrixRMaj covariance) {
    List<Answer> profiles = new ArrayList<>();
    for (Profile profile : Profile.ofWeakParameters(auxiliary, flat.heldRows(), covariance)) {
      List<Profile.Point> points = profile.points();
      double[] roots = new double[points.size()];
      double[][] shifts = new double[points.size()][];
      for (int i = 0; i < roots.length; i++) {
        roots[i] = points.get(i).root();
        shifts[i] = points.get(i).shift();
      }
      if (roots.length > 1) {
        profiles.add(new Answer().with("row", profile.covariates()).with("roots", roots)
            .with("shifts", Answer.Matrix.of(shifts)).with("open", profile.open()));
      }
    }
    return profiles;
  }
}
