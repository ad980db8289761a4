package org.ipsecrj.bridge;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ipsecrj.calibrate.Batch;
import org.ipsecrj.calibrate.Calibration;
import org.ipsecrj.calibrate.Factorial;
import org.ipsecrj.calibrate.Inquiry;
import org.ipsecrj.calibrate.Outcome;
import org.ipsecrj.calibrate.Stage;
import org.ipsecrj.calibrate.Tuning;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.fit.Fringe;
import org.ipsecrj.fit.Search;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Parameter;

/** One fit, which R sets up, drives in short calls, and reads. Matrices go row by row. */
public final class Run implements AutoCloseable {
  private final Tuning.Builder tuning = Tuning.builder();
  private Estimator estimator;
  private Calibration calibration;
  private Inquiry inquiry;
  private Search search;

  /** Prepares to fit a job that is complete. */
  public Run(Job job, String distribution, int seed, int threads) {
    estimator = job.estimator().distribution(Distribution.valueOf(distribution)).seed(seed)
        .threads(threads);
  }

  /** Sets a numeric entry of R's {@code details}. */
  public void set(String name, double[] values) {
    int whole = (int) values[0];
    switch (name) {
      case "precision" -> tuning.precision(values[0]);
      case "boxsize1" -> tuning.firstBox(values);
      case "boxsize2" -> tuning.laterBoxes(values);
      case "relative" -> tuning.relative(whole != 0);
      case "doubling" -> tuning.doubling(whole != 0);
      case "centre" -> tuning.centrePoints(whole);
      case "dev.max" -> tuning.tolerance(values[0], values[values.length - 1]);
      case "min.nsim" -> tuning.blockSize(whole);
      case "max.nsim" -> tuning.mostReplicates(whole);
      case "min.nbox" -> tuning.fewestBoxes(whole);
      case "max.nbox" -> tuning.mostBoxes(whole);
      case "var.nsim" -> tuning.varianceReplicates(whole);
      case "keep.sim" -> tuning.keepSimulations(whole != 0);
      case "full" -> tuning.vertices(Factorial.full(whole));
      case "fractional" -> tuning.vertices(Factorial.half(whole));
      case "max.ntries" -> estimator.attempts(whole);
      case "Nmax" -> estimator.mostAnimals(values[0]);
      default -> throw new IllegalStateException("no setting is called " + name);
    }
  }

  /** Sets the vertices of every box, coded as -1 and 1. */
  public void setVertices(double[] coded, int coefficients) {
    tuning.vertices(Batches.rows(coded, coefficients));
  }

  /** Sets a rough real value for a parameter, for guesses to use. */
  public void assume(String parameter, double value) {
    estimator.assume(new Parameter(parameter), value);
  }

  /** Rough coefficients, given the real values of the named parameters. */
  public double[] guess(String[] parameters, double[] values) {
    Map<Parameter, Double> given = new HashMap<>();
    for (int i = 0; i < parameters.length; i++) {
      given.put(new Parameter(parameters[i]), values[i]);
    }
    return estimator.guess(given);
  }

  /** Begins the search for these proxies. */
  public void begin(double[] start, double[] target) {
    calibration = estimator.tuning(tuning.build()).start(start).calibration(target);
    pursue(calibration);
  }

  /** Turns {@link #ask}, {@link #tell}, {@link #advance} and {@link #state} to an inquiry. */
  void pursue(Inquiry next) {
    inquiry = next;
    search = estimator.search(next);
  }

  /** The simulations wanted next, as {@link Batches} has them, for a caller who runs them. */
  public double[] ask() {
    return Batches.write(inquiry.ask());
  }

  /** Takes the proxies of those simulations in turn, and the attempts that were made again. */
  public void tell(double[] proxies, int retries) {
    inquiry.tell(proxies, retries);
  }

  /** Runs simulations in the engine for about this long. */
  public void advance(int millis) {
    search.advance(millis);
  }

  /**
   * Returns 1 if the search has ended and otherwise 0; the boxes finished; and for the stage in
   * hand, its number, the simulations done, and those asked for.
   */
  public int[] state() {
    int boxes = calibration == null ? 0 : calibration.boxes().size();
    if (inquiry.done()) {
      return new int[] {1, boxes, 0, 0, 0};
    }
    Batch batch = inquiry.ask();
    int earlier = batch.earlier() * batch.points().length;
    return new int[] {0, boxes, batch.stage(), earlier + search.finished(), earlier + batch.size()};
  }

  /**
   * The completion code; and whether the start was abandoned, there is a stage 0, and the proxies
   * were dependent.
   */
  public int[] ending() {
    return new int[] {calibration.outcome().status().ordinal() + 1, calibration.restarted() ? 1 : 0,
        calibration.variance().isPresent() ? 1 : 0, calibration.singular() ? 1 : 0};
  }

  /**
   * If the search ended on a ridge: 1 if that runs by the guess and otherwise 0, and then each
   * coefficient's part in it. Otherwise nothing.
   */
  public double[] ridge() {
    double[] parts = calibration.ridge();
    double[] answer = new double[parts.length == 0 ? 0 : parts.length + 1];
    for (int j = 0; j < parts.length; j++) {
      answer[0] = calibration.nearGuess() ? 1 : 0;
      answer[j + 1] = parts[j];
    }
    return answer;
  }

  /** A row for each coefficient: its estimate, its two Monte Carlo errors, and its covariances. */
  public double[] estimates() {
    Outcome outcome = calibration.outcome();
    int size = outcome.beta().length;
    double[] matrix = new double[size * (size + 3)];
    for (int j = 0, at = 0; j < size; j++) {
      matrix[at++] = outcome.beta()[j];
      matrix[at++] = outcome.estimateErrors()[j];
      matrix[at++] = outcome.standardErrorErrors()[j];
      for (int k = 0; k < size; k++) {
        matrix[at++] = outcome.covariance(j, k);
      }
    }
    return matrix;
  }

  /**
   * A buffer that would leave out a tenth of the share {@code allowed} of a session's catch. Then,
   * if over that share would come from off the mask, the fields of each {@link Fringe.Place}.
   */
  public double[] fringe(int session, double[] beta, double allowed) {
    Fringe fringe = estimator.fringe(session, beta);
    DoubleStream places = fringe.share() <= allowed ? DoubleStream.empty()
        : fringe.places().stream().flatMapToDouble(place ->
            DoubleStream.of(place.x(), place.y(), place.weight(), place.pastBuffer() ? 1 : 0));
    return DoubleStream.concat(DoubleStream.of(fringe.bufferLeaving(allowed / 10)), places)
        .toArray();
  }

  /** A part of the record of a box, counted from 1; 0 is the simulations at the solution. */
  public double[] stage(int number, String part) {
    Stage stage =
        number == 0 ? calibration.variance().orElseThrow() : calibration.boxes().get(number - 1);
    return switch (part) {
      case "counts" -> new double[] {stage.asked(), stage.usable(), stage.retried()};
      case "points" -> Batches.flat(stage.points());
      case "solution" -> stage.solution();
      case "curvature" -> stage.curvature();
      case "proxies" -> stage.proxies();
      case "pointOfRow" -> fromOne(stage.pointOfRow());
      default -> throw new IllegalStateException("a stage has no " + part);
    };
  }

  Estimator estimator() {
    return estimator;
  }

  private static double[] fromOne(int[] indices) {
    double[] values = new double[indices.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = indices[i] + 1;
    }
    return values;
  }

  /** Lets go of everything now, since R may not collect its reference for a long time. */
  @Override
  public void close() {
    estimator = null;
    calibration = null;
    inquiry = null;
    search = null;
  }
}
