package org.ipsecrj.bridge;

import java.util.List;
import java.util.Map;
import org.ipsecrj.calibrate.Calibration;
import org.ipsecrj.experiment.Batch;
import org.ipsecrj.experiment.SimulationTask;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.mixed.RandomEffects;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.run.TaskRunner;

/** One model, set up from its specification, and the task for which it is now being simulated. */
final class ModelRun {
  private final SurveyData survey;
  private final Model model;
  private final Estimator estimator;
  private final int leastDetections;
  private final RandomEffects effects;
  private final ScoreRequests score;
  private SimulationTask task;
  private TaskRunner runner;
  private SimulationSteps steps;

  ModelRun(RValue specification) {
    survey = SurveyData.read(specification);
    model = ModelReader.read(specification.get("model"), survey.detectors().size());
    leastDetections = specification.get("min.detections").integer();
    estimator = new Estimator(survey.sessions(), survey.captures(), model)
        .distribution(specification.get("distribution").constantOf(Distribution.class))
        .seed(specification.get("seed").integer()).threads(specification.get("threads").integer())
        .leastDetections(leastDetections).statistics(List.of());
    if (specification.has("Nmax")) {
      estimator.mostAnimals(specification.get("Nmax").number());
    }
    for (Map.Entry<Parameter, Double> value
        : ModelReader.values(specification.get("assumed")).entrySet()) {
      estimator.assume(value.getKey(), value.getValue());
    }
    effects = RandomTerms.read(specification.get("model").optional("random"), model);
    score = new ScoreRequests(estimator, survey, effects);
  }

  SurveyData survey() {
    return survey;
  }

  RandomEffects effects() {
    return effects;
  }

  ScoreRequests score() {
    return score;
  }

  Estimator estimator() {
    return estimator;
  }

  /**
   * Sets the statistics of the simulations to come, and returns those of the data. In a comparison
   * the request has the data too, so that every model's statistics are the very same functions.
   */
  Answer setStatistics(RValue request) {
    StatisticSet set = new StatisticSet(request,
        request.has("sessions") ? SurveyData.read(request) : survey, leastDetections, score);
    if (request.has("choice")) {
      set.replaceAbsent(ModelReader.values(request.get("choice").optional("fixed")).keySet());
    }
    estimator.statistics(set.statistics()).attempts(request.get("attempts").integer());
    steps = null;
    return set.answer(request.optional("alternatives"));
  }

  /** The means to take the steps of a simulation one by one. */
  SimulationSteps steps() {
    if (steps == null) {
      steps = new SimulationSteps(survey, model, estimator.replicator());
    }
    return steps;
  }

  Answer begin(SimulationTask next) {
    task = next;
    runner = null;
    return new Answer();
  }

  <T extends SimulationTask> T task(Class<T> type) {
    return type.cast(task);
  }

  /** Simulates for about this long. */
  Answer advance(int millis) {
    if (runner == null) {
      runner = estimator.runner(task);
    }
    runner.advance(millis);
    Answer status = status(runner.finished());
    runner = task.done() ? null : runner;
    return status;
  }

  /** The status and, unless the task is done, the next batch, for R to have it simulated. */
  Answer ask() {
    return task.done() ? status(0) : status(0).with("batch", SimulationSteps.write(task.ask()));
  }

  /** Takes the statistics of that batch, and asks again. */
  Answer tell(RValue request) {
    task.tell(request.get("values").numbers(), request.get("retries").integer());
    return ask();
  }

  /**
   * Whether the task is done; a search's finished boxes; and how far the present stage has come.
   */
  private Answer status(int finishedInBatch) {
    Answer status = new Answer().with("done", task.done())
        .with("boxes", task instanceof Calibration search ? search.boxes().size() : 0);
    if (task.done()) {
      return status;
    }
    Batch batch = task.ask();
    int earlier = batch.earlier() * batch.points().length;
    return status.with("for_variance", batch.forVariance())
        .with("finished", earlier + finishedInBatch).with("asked", earlier + batch.size());
  }
}
