package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.List;
import org.ipsecrj.calibrate.Calibration;
import org.ipsecrj.calibrate.Outcome;
import org.ipsecrj.calibrate.StageRecord;
import org.ipsecrj.compare.ScreeningSimulations;

/** The requests that make up a fit's search. */
final class SearchRequests {
  private SearchRequests() {
  }

  static Answer guess(ModelRun model, RValue request) {
    return new Answer()
        .with("beta", model.estimator().guess(ModelReader.values(request.get("real"))));
  }

  static Answer begin(ModelRun model, RValue request) {
    double[] start = request.get("start").numbers();
    return model.begin(model.estimator()
        .tuning(TuningReader.read(request.get("tuning"), start.length)).start(start)
        .calibration(request.get("target").numbers(), request.get("built_in").flag())
        .abandoning(request.get("abandon").number()));
  }

  /** Of the simulations of a screening, the proportion whose statistics were all finite. */
  static Answer usableProportion(ModelRun model) {
    return new Answer().with("proportion", model.task(ScreeningSimulations.class).usable());
  }

  /** The record of a finished box, without its simulations. */
  static Answer box(ModelRun model, RValue request) {
    return stage(model.task(Calibration.class).boxes().get(request.get("number").integer() - 1));
  }

  static Answer result(ModelRun model) {
    Calibration search = model.task(Calibration.class);
    Outcome outcome = search.outcome();
    double[][] covariance = new double[outcome.beta().length][outcome.beta().length];
    for (int j = 0; j < covariance.length; j++) {
      for (int k = 0; k < covariance.length; k++) {
        covariance[j][k] = outcome.covariance(j, k);
      }
    }
    List<Answer> boxes = new ArrayList<>();
    for (StageRecord box : search.boxes()) {
      boxes.add(stageWithSimulations(box));
    }
    return new Answer().with("code", outcome.status().ordinal() + 1).with("beta", outcome.beta())
        .with("vcv", Answer.Matrix.of(covariance)).with("estimate_errors", outcome.estimateErrors())
        .with("se_errors", outcome.standardErrorErrors()).with("restarted", search.restarted())
        .with("singular", search.singular()).with("ridge", search.ridge())
        .with("ridge_at_guess", search.ridge().length > 0 && search.nearGuess())
        .with("boxes", boxes).with("variance",
            search.variance().isPresent() ? stageWithSimulations(search.variance().get()) : null);
  }

  private static Answer stage(StageRecord stage) {
    return new Answer().with("asked", (double) stage.asked())
        .with("usable", (double) stage.usable()).with("retried", (double) stage.retried())
        .with("points", Answer.Matrix.of(stage.points()))
        .with("solution", new Answer.Matrix(stage.solution(), stage.solution().length));
  }

  private static Answer stageWithSimulations(StageRecord stage) {
    return stage(stage).with("curvature", stage.curvature())
        .with("proxies", new Answer.Matrix(stage.proxies(), stage.curvature().length))
        .with("point_of_row", Answer.fromOne(stage.pointOfRow()));
  }
}
