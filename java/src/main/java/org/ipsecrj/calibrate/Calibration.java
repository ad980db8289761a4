package org.ipsecrj.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.Batch;
import org.ipsecrj.experiment.Box;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.experiment.ScaledCoordinates;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.experiment.SimulationTask;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.refusal.Refusal;

/**
 * The search for the coefficients whose simulated proxies match a target on average (Efford 2004,
 * 2023).
 */
public final class Calibration implements SimulationTask {
  /**
   * The proportion of a half-width by which curvature may move the solution before boxes narrow.
   */
  private static final double MOST_BEND = 0.3;

  private final double[] target;
  private final ParameterSpace space;
  private final Tuning tuning;
  private final SimulationBudget budget;
  private final BoxSchedule schedule;
  private final TrustRegion region;
  private final List<StageRecord> boxes = new ArrayList<>();

  private Box box;
  private ScaledCoordinates coordinates;
  private SimulatedStatistics sample;
  private LinearFit regression;
  private Inversion inversion;
  /** Whether the box has passed as central once. It is then not given up for a near miss. */
  private boolean committed;
  /** The simulations at the solution. With spare proxies, they also weight any later box. */
  private SimulatedStatistics atSolution;
  private StageRecord varianceStage;
  private Batch batch;
  private boolean singular;
  private boolean ridgeNearGuess;
  private double[] ridge = new double[0];
  private double mostFailing = 1;
  private Function<double[], DMatrixRMaj> ofPopulations = beta -> null;
  private Outcome outcome;

  /** Begins a search. There must be at least as many proxies as coefficients. */
  public Calibration(double[] target, double[] start, ParameterSpace space, Tuning tuning) {
    if (start.length == 0 || target.length < start.length) {
      throw new Refusal("there are " + target.length + " proxies for "
          + start.length + " coefficients; a model needs coefficients, and a proxy for each");
    }
    if (!Double.isFinite(Matrices.largest(target))) {
      throw new Refusal("the proxies of the data must be finite");
    }
    if (!space.allows(start)) {
      throw new Refusal(
          "the starting values are not possible parameter values; give others, or none");
    }
    this.target = target.clone();
    this.space = space;
    this.tuning = tuning;
    budget = new SimulationBudget(tuning);
    schedule = new BoxSchedule(space, tuning, start.length);
    region = new TrustRegion(space, start);
    open(start.clone(), null);
  }

  /** Gives up once clearly over this proportion of the attempts near the solution have failed. */
  public Calibration abandoning(double proportion) {
    mostFailing = proportion;
    return this;
  }

  /**
   * Takes the covariance that variation in the numbers of animals adds to estimates near some
   * coefficients, or null where that is not known. It can save the simulations at the solution.
   */
  public Calibration knowing(Function<double[], DMatrixRMaj> populations) {
    if (tuning.leavesSimulationsOpen() && target.length == box.centre().length) {
      ofPopulations = populations;
    }
    return this;
  }

  @Override
  public boolean done() {
    return outcome != null;
  }

  @Override
  public Batch ask() {
    if (done()) {
      throw new IllegalStateException("the search has ended");
    }
    return batch;
  }

  @Override
  public void tell(double[] proxies, int retries) {
    if (proxies.length != (long) ask().size() * target.length) {
      throw new Refusal("every simulation must give as many proxies as the data");
    }
    if (batch.forVariance()) {
      atSolution.add(batch, proxies, retries);
      judgeVariance();
    } else {
      sample.add(batch, proxies, retries);
      judgeBox();
    }
  }

  /** The result; null until the search has ended. */
  public Outcome outcome() {
    return outcome;
  }

  /** The boxes finished so far. */
  public List<StageRecord> boxes() {
    return List.copyOf(boxes);
  }

  /** The simulations at the solution, once they are finished. */
  public Optional<StageRecord> variance() {
    return Optional.ofNullable(varianceStage);
  }

  /** Whether the search left the given start for the space's own guess. */
  public boolean restarted() {
    return region.restarted();
  }

  /** If the search failed on a ridge, each coefficient's part in it, at most 1; else empty. */
  public double[] ridge() {
    return done() && outcome.status() != Outcome.Status.SOLVED ? ridge.clone() : new double[0];
  }

  /** Whether the proxies of the last box with a regression were dependent, and gave no solution. */
  public boolean singular() {
    return singular;
  }

  /** Whether the ridge was near the space's own guess. */
  public boolean nearGuess() {
    return ridgeNearGuess;
  }

  private int number() {
    return boxes.size() + 1;
  }

  private void open(double[] centre, DMatrixRMaj covariance) {
    coordinates = ScaledCoordinates.at(centre, space);
    box = schedule.make(number(), centre, coordinates, covariance);
    sample = new SimulatedStatistics(box.size(), target.length);
    committed = false;
    batch = new Batch(2 * number(), box.points(), 0, budget.opening(box), false);
  }

  /** Asks for more of the same points, and returns whether any were wanted. */
  private boolean extend(SimulatedStatistics sofar, int replicates) {
    if (replicates > 0) {
      batch = new Batch(
          batch.stage(), batch.points(), sofar.replicates(), replicates, batch.forVariance());
    }
    return replicates > 0;
  }

  private void judgeBox() {
    boolean mostlyUsable = 2 * sample.size() >= sample.asked();
    LinearFit fitted = new LinearFit(box, sample, schedule.sizes(number()));
    if (!mostlyUsable || !fitted.determined()) {
      boolean tooFew = mostlyUsable && sample.replicates() <= 2 * target.length;
      if (!tooFew || !extend(sample, budget.another(box, sample))) {
        close(new double[target.length], Outcome.unknown(box.centre().length));
        moveTo(region.back(box.centre()), null);
      }
      return;
    }
    regression = fitted;
    inversion = invert(atSolution);
    boolean wasSingular = singular;
    singular = regression.singular();
    if (singular) {
      // Proxies may be constant in one place only, so the search tries one more.
      close(regression.curvature(), Outcome.unknown(box.centre().length));
      moveTo(wasSingular ? null : region.onward(box.centre(), coordinates, inversion), null);
      return;
    }
    Ridge weakest = inversion.ridge(coordinates);
    if (weakest.looksFlat()) {
      ridge = weakest.parts(coordinates);
      ridgeNearGuess = region.nearGuess(box.centre());
    }
    if (weakest.isFlat() || inversion.framed() && sample.leastFailing() > mostFailing) {
      close(regression.curvature(), inversion.solution());
      moveTo(null, null);
    } else if (!weakest.mayBeFlat() || tuning.tolerance(number()).isPresent()
        || !extend(sample, budget.toResolve(box, sample))) {
      judgeSolution();
    }
  }

  private void judgeSolution() {
    Aim aim = Aim.of(box, coordinates, inversion, regression, tuning.precision());
    boolean last = inversion.framed() && number() >= tuning.fewestBoxes() && !worthAnotherBox(aim);
    committed |= last && aim.isGood();
    DMatrixRMaj added = last ? addedAtSolution() : null;
    CentreVariance shared =
        added == null ? null : new CentreVariance(box, sample, regression, inversion, added);
    shared = shared != null && Double.isFinite(shared.worstError()) ? shared : null;
    if (extend(sample, shared == null ? wanted(last, aim) : budget.toSettle(box, sample, shared))) {
      return;
    }
    if (tooCurved()) {
      schedule.narrow();
    }
    close(regression.curvature(), inversion.solution());
    if (shared != null) {
      varianceStage = shared.record();
      outcome = shared.outcome();
    } else if (last) {
      beginVariance();
    } else {
      // Far from the solution, standard errors say little about the box that will suit it.
      moveOn(aim.distance() < 1);
    }
  }

  private DMatrixRMaj addedAtSolution() {
    return space.allows(inversion.solution()) ? ofPopulations.apply(inversion.solution()) : null;
  }

  private Inversion invert(SimulatedStatistics weights) {
    return weights == null
        ? new Inversion(box, regression, target, regression.covariance(), regression.size())
        : new Inversion(box, regression, target, weights.covariance(), weights.size());
  }

  private boolean worthAnotherBox(Aim aim) {
    return schedule.sizes(number()) && number() != tuning.mostBoxes()
        && (aim.isOffCentre(committed) || tooCurved());
  }

  private boolean tooCurved() {
    return number() > 1 && schedule.wide() && inversion.framed() && inversion.bends(MOST_BEND);
  }

  private int wanted(boolean last, Aim aim) {
    OptionalDouble tolerance = tuning.tolerance(number());
    if (tolerance.isPresent()) {
      boolean met = regression.deviation(tuning.relative()) <= tolerance.getAsDouble();
      return met ? 0 : budget.another(box, sample);
    }
    return last ? budget.toSettle(box, sample, inversion, regression.covariance())
        : budget.toAim(box, sample, inversion, aim);
  }

  private void close(double[] curvature, double[] solution) {
    if (!boxes.isEmpty() && !tuning.keepsSimulations()) {
      boxes.set(boxes.size() - 1, boxes.get(boxes.size() - 1).withoutSimulations());
    }
    boxes.add(StageRecord.of(box.points(), sample, curvature, solution));
  }

  private void moveOn(boolean near) {
    DMatrixRMaj covariance = inversion.covariance(regression.covariance());
    DMatrixRMaj added = near ? addedAtSolution() : null;
    covariance = added == null ? covariance : CommonOps_DDRM.add(covariance, added, null);
    boolean known = near && Double.isFinite(Matrices.largest(covariance.data));
    moveTo(region.onward(box.centre(), coordinates, inversion), known ? covariance : null);
  }

  private void moveTo(double[] centre, DMatrixRMaj covariance) {
    if (centre != null && boxes.size() < tuning.mostBoxes()) {
      open(centre, covariance);
    } else {
      outcome = Outcome.failed(
          regression == null ? Outcome.Status.NO_VALID_SIMULATION : Outcome.Status.NOT_FRAMED,
          box.centre().length);
    }
  }

  private void beginVariance() {
    if (!space.allows(inversion.solution())) {
      moveOn(true);
    } else if (budget.openingVariance() == 0) {
      outcome = inversion.outcome();
    } else {
      atSolution = new SimulatedStatistics(1, target.length);
      batch = new Batch(2 * boxes.size() + 1, new double[][] {inversion.solution()}, 0,
          budget.openingVariance(), true);
    }
  }

  private void judgeVariance() {
    boolean usable = atSolution.size() > target.length;
    Inversion weighted = usable ? invert(atSolution) : null;
    if (usable && extend(atSolution, budget.toFinish(atSolution, weighted))) {
      return;
    }
    varianceStage =
        StageRecord.of(batch.points(), atSolution, new double[target.length], batch.points()[0]);
    if (!usable) {
      outcome = inversion.outcome();
      return;
    }
    // With spare proxies the solution depends on the weights, and these are the right ones.
    inversion = weighted;
    if (inversion.framed()
        || inversion.withinOneError(batch.points()[0], atSolution.covariance())) {
      outcome = inversion.outcome(atSolution);
    } else {
      varianceStage = null;
      moveOn(true);
    }
  }
}
