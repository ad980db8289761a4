package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.likelihood.AuxiliaryLikelihood;
import org.ipsecrj.likelihood.ScoreWorkspace;
import org.ipsecrj.likelihood.SeriesData;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.mixed.MixedAnchor;
import org.ipsecrj.mixed.MixedFit;
import org.ipsecrj.mixed.RandomEffects;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.optimise.AnimalDeviation;
import org.ipsecrj.optimise.FlatDirections;
import org.ipsecrj.optimise.Maximum;
import org.ipsecrj.optimise.Penalty;
import org.ipsecrj.optimise.Profile;
import org.ipsecrj.optimise.ZeroBoundary;
import org.ipsecrj.proxy.ProxyChoice;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.refusal.Require;
import org.ipsecrj.run.TaskRunner;
import org.ipsecrj.score.AnimalScores;
import org.ipsecrj.score.DetectionDispersion;
import org.ipsecrj.score.ScoreStatistic;
import org.ipsecrj.score.SessionScore;
import org.ipsecrj.series.ScoreEquations;
import org.ipsecrj.series.SeriesSearch;
import org.ipsecrj.series.Stage;
import org.ipsecrj.survey.Captures;

/** The requests of one model's auxiliary likelihood, and of a search by its score. */
final class ScoreRequests {
  private final Estimator estimator;
  private final SurveyData survey;
  private final RandomEffects effects;
  private MixedAnchor anchor;
  private Maximum auxiliary;
  private FlatDirections flat;
  /** Null unless detection varies at random among animals. */
  private AnimalDeviation animals;
  /** The combinations of coefficients that the search holds. */
  private List<double[]> held;
  private SeriesSearch search;
  /** Where the auxiliary likelihood is the true one, its observed information gives the errors. */
  private boolean exact;
  private TaskRunner runner;

  ScoreRequests(Estimator estimator, SurveyData survey, RandomEffects effects) {
    this.estimator = estimator;
    this.survey = survey;
    this.effects = effects;
  }

  private MixedAnchor maximise(AuxiliaryLikelihood.Use use, RValue request) {
    double[] start = effects.whole(request.get("start").numbers());
    Require.that(estimator.space().allows(start),
        "the starting values are not possible parameter values; give others, or none");
    return new MixedAnchor(new AuxiliaryLikelihood(estimator.series(), use, start),
        estimator.space(), effects, start, placeOfDeviation(request));
  }

  /** The place of the SD among animals; -1 if the model has none. */
  private int placeOfDeviation(RValue request) {
    return request.has("animal")
        ? effects.fixed()[request.get("animal").get("place").integer() - 1] : -1;
  }

  /** The greatest log likelihood, for a comparison. */
  Answer logLikelihood(RValue request) {
    MixedAnchor fit = maximise(AuxiliaryLikelihood.Use.COMPARISON, request);
    return new Answer().with("value", fit.logLikelihood())
        .with("converged", fit.maximum().converged() && fit.isConfirmed());
  }

  /** The animals that each session would detect at {@code beta}, if no detector closed. */
  Answer expectedAnimals(RValue request) {
    double[] beta = request.get("beta").numbers();
    return new Answer().with("animals", new AuxiliaryLikelihood(
        estimator.series(), AuxiliaryLikelihood.Use.REFERENCE, beta).expectedAnimals(beta));
  }

  /** Finds the coefficients at which the score is to be taken, and what they leave undetermined. */
  Answer anchor(RValue request) {
    anchor = maximise(AuxiliaryLikelihood.Use.FIT, request);
    auxiliary = anchor.maximum();
    flat = anchor.flat();
    return new Answer().with("beta", effects.fixedPart(flat.beta()))
        .with("converged", auxiliary.converged()).with("value", anchor.logLikelihood())
        .with("undetermined", effects.fixedPart(flat.undetermined()))
        .with("boundaries", flat.boundaries().size()).with("confirmed", anchor.isConfirmed());
  }

  /**
   * One step from {@code beta} towards the maximum, and the covariance, by the products of the
   * animals' scores. Those say nothing of NT, which stays as it is.
   */
  Answer firstStep(RValue request) {
    double[] beta = request.get("beta").numbers();
    SeriesData data = estimator.series();
    AuxiliaryLikelihood likelihood =
        new AuxiliaryLikelihood(data, AuxiliaryLikelihood.Use.FIT, beta);
    DMatrixRMaj covariance = new AnimalScores(
        likelihood, beta, estimator.space().metric(beta), Penalty.of(data)).covariance();
    double[] gradient = new double[beta.length];
    likelihood.log(beta, gradient);
    Arrays.setAll(gradient,
        j -> data.model().owner(j).equals(Parameter.NONTARGET) ? 0 : gradient[j]);
    return new Answer().with("beta", Matrices.plus(beta, 1, Matrices.times(covariance, gradient)))
        .with("vcv", RandomTerms.part(covariance, effects.fixed()));
  }

  /** The covariance that the likelihood gives at the anchor, and whether that is the true one. */
  Answer anchorErrors() {
    return new Answer().with("exact", auxiliary.likelihood().isExact())
        .with("vcv", RandomTerms.part(auxiliary.covariance(flat.heldRows()), effects.fixed()));
  }

  /** The statistics of variation in detection that a term describes. */
  Statistic dispersion(RValue term) {
    double[] at = term.get("at").numbers();
    List<DetectionDispersion.Tested> tested = term.get("tested").elements().stream()
        .map(one -> new DetectionDispersion.Tested(
            new Parameter(one.get("parameter").text()), one.get("covariates").byRows())).toList();
    return new DetectionDispersion(
        new AuxiliaryLikelihood(estimator.series(), AuxiliaryLikelihood.Use.FIT, at), at, tested,
        Arrays.stream(term.get("sites").integers()).map(site -> site - 1).toArray());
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
    return SessionScore.allOf(likelihood, at,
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
    held = flat.heldRows();
    if (request.has("animal")) {
      animals = new AnimalDeviation(auxiliary, held, placeOfDeviation(request),
          request.get("animal").get("largest").number());
      held = animals.isHeld() ? held : held.subList(0, held.size() - 1);
    }
    search = new SeriesSearch(new ScoreEquations(data, scores, targets, auxiliary.penalty(), held),
        flat.beta(), request.get("precision").number(), !exact);
    runner = estimator.runner(search, scores);
    return new Answer().with("target", effects.fixedPart(whole));
  }

  /** Simulates for about this long, and gives a status like that of any other task. */
  Answer advance(RValue request) {
    runner.advance(request.get("millis").integer());
    return new Answer().with("done", search.done()).with("stages", search.stages().size())
        .with("finished", runner.finished())
        .with("asked", runner.asked());
  }

  /** The result of the search, with {@code profiles} if they are wanted. */
  Answer result(RValue request) {
    List<Answer> stages = new ArrayList<>();
    for (Stage stage : search.stages()) {
      stages.add(new Answer().with("nsim", stage.simulations())
          .with("solution", effects.fixedPart(stage.solution())));
    }
    Answer answer = new Answer().with("solved", search.solved()).with("stages", stages);
    if (!search.solved()) {
      return answer;
    }
    DMatrixRMaj covariance =
        Matrices.symmetric(exact ? auxiliary.covariance(held) : search.covariance());
    double[] beta = search.beta();
    MixedFit fit = effects.terms() > 0 ? anchor.from(beta, flat.heldRows()) : null;
    answer.with("profiles", !request.get("profiles").flag() ? List.of()
        : profiles(fit == null ? covariance : fit.covariance(covariance)));
    if (animals != null && animals.isHeld()) {
      DMatrixRMaj error = new DMatrixRMaj(animals.error());
      CommonOps_DDRM.multAddTransB(error, error, covariance);
    }
    if (fit != null) {
      beta = fit.beta();
      covariance = Matrices.symmetric(fit.covariance(covariance));
      answer.with("random", RandomTerms.write(fit, effects, covariance));
    }
    addBoundaries(answer, beta, covariance);
    double[] ofErrors = exact ? new double[beta.length] : search.standardErrorErrors();
    return answer.with("vcv", RandomTerms.part(covariance, effects.fixed()))
        .with("estimate_errors", effects.fixedPart(search.estimateErrors()))
        .with("se_errors", effects.fixedPart(ofErrors));
  }

  /** Adds the estimates, with the stand-in at each boundary set afresh from its limit there. */
  private void addBoundaries(Answer answer, double[] solution, DMatrixRMaj covariance) {
    double[] beta = solution;
    List<Answer> boundaries = new ArrayList<>();
    for (ZeroBoundary boundary : flat.boundaries()) {
      ZeroBoundary.Limit limit = boundary.limit(auxiliary.likelihood(), beta);
      Require.that(limit != null, "the data set no upper limit to a value whose estimate is 0; "
          + "simplify the model");
      beta = limit.beta();
      boundaries.add(new Answer().with("direction", effects.fixedPart(boundary.direction()))
          .with("step", limit.step()).with("variance",
              Matrices.dot(limit.slopes(), Matrices.times(covariance, limit.slopes()))));
    }
    answer.with("beta", effects.fixedPart(beta)).with("boundaries", boundaries);
  }

  private List<Answer> profiles(DMatrixRMaj covariance) {
    List<Answer> profiles = new ArrayList<>();
    for (Profile profile : Profile.ofWeakParameters(
        auxiliary, held, covariance, row -> effects.whole(effects.fixedPart(row)))) {
      if (profile.points().size() > 1) {
        profiles.add(profile(profile.covariates(), profile.points(), profile.open()));
      }
    }
    if (animals != null) {
      double[] row = Matrices.unitVector(effects.size(), animals.place());
      profiles.add(profile(row, animals.points(), animals.open()).with("of_animals", true));
    }
    return profiles;
  }

  private Answer profile(double[] row, List<Profile.Point> points, List<Boolean> open) {
    return new Answer().with("row", effects.fixedPart(row)).with("open", open)
        .with("roots", points.stream().mapToDouble(Profile.Point::root).toArray())
        .with("shifts", Answer.Matrix.of(points.stream()
            .map(point -> effects.fixedPart(point.shift())).toArray(double[][]::new)));
  }
}
