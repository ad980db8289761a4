package org.ipsecrj.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * The search for the coefficients whose simulated proxies match a target on average (Efford 2004,
 * 2023).
 */
public final class Calibration implements Inquiry {
  /**
   * A box that the search sized is the last only if the solution is this near its centre, in
   * natural units and as a multiple of the precision: slopes taken elsewhere are not the right
   * ones.
   */
  private static final double OFF_CENTRE = 1.25;
  /** The share of a half-width by which curvature may move the solution before boxes narrow. */
  private static final double MOST_BEND = 0.3;

  private final double[] target;
  private final Space space;
  private final Tuning tuning;
  private final Budget budget;
  private final BoxMaker maker;
  private final Route route;
  private final List<Stage> boxes = new ArrayList<>();

  private Box box;
  private Frame frame;
  private Sample sample;
  private Plane plane;
  private Inversion inversion;
  /** Whether the box has passed as central once. It is then not given up for a near miss. */
  private boolean committed;
  /** The simulations at the solution. With spare proxies, they also weight any later box. */
  private Sample atSolution;
  private Stage varianceStage;
  private Batch batch;
  private boolean singular;
  private boolean ridgeNearGuess;
  private double[] ridge = new double[0];
  private Outcome outcome;

  /** Begins a search. There must be at least as many proxies as coefficients. */
  public Calibration(double[] target, double[] start, Space space, Tuning tuning) {
    if (start.length == 0 || target.length < start.length) {
      throw new IllegalArgumentException("there are " + target.length + " proxies for "
          + start.length + " coefficients; a model needs coefficients, and a proxy for each");
    }
    if (!Double.isFinite(Matrices.largest(target))) {
      throw new IllegalArgumentException("the proxies of the data must be finite");
    }
    if (!space.allows(start)) {
      throw new IllegalArgumentException(
          "the starting values are not possible parameter values; give others, or none");
    }
    this.target = target.clone();
    this.space = space;
    this.tuning = tuning;
    budget = new Budget(tuning);
    maker = new BoxMaker(space, tuning, start.length);
    route = new Route(space, start);
    open(start.clone(), null);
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
      throw new IllegalArgumentException("every simulation must give as many proxies as the data");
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
  public List<Stage> boxes() {
    return List.copyOf(boxes);
  }

  /** The simulations at the solution, once they are finished. */
  public Optional<Stage> variance() {
    return Optional.ofNullable(varianceStage);
  }

  /** Whether the search left the given start for the space's own guess. */
  public boolean restarted() {
    return route.restarted();
  }

  /** If the search failed on a ridge, each coefficient's part in it, at most 1; else empty. */
  public double[] ridge() {
    return done() && outcome.status() != Outcome.Status.SOLVED ? ridge.clone() : new double[0];
  }

  /** Whether the proxies of the last box with a plane were dependent, and gave no solution. */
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
    frame = Frame.at(centre, space);
    box = maker.make(number(), centre, frame, covariance);
    sample = new Sample(box.size(), target.length);
    committed = false;
    batch = new Batch(2 * number(), box.points(), 0, budget.opening(box), false);
  }

  /** Asks for more of the same points, and returns whether any were wanted. */
  private boolean extend(Sample sofar, int replicates) {
    if (replicates > 0) {
      batch = new Batch(
          batch.stage(), batch.points(), sofar.replicates(), replicates, batch.forVariance());
    }
    return replicates > 0;
  }

  private void judgeBox() {
    boolean mostlyUsable = 2 * sample.size() >= sample.asked();
    Plane fitted = new Plane(box, sample, maker.sizes(number()));
    if (!mostlyUsable || !fitted.determined()) {
      boolean tooFew = mostlyUsable && sample.replicates() <= 2 * target.length;
      if (!tooFew || !extend(sample, budget.another(box, sample))) {
        close(new double[target.length], Outcome.unknown(box.centre().length));
        moveTo(route.back(box.centre()), null);
      }
      return;
    }
    plane = fitted;
    inversion = invert(atSolution);
    boolean wasSingular = singular;
    singular = plane.singular();
    if (singular) {
      // Proxies may be constant in one place only, so the search tries one more.
      close(plane.curvature(), Outcome.unknown(box.centre().length));
      moveTo(wasSingular ? null : route.onward(box.centre(), frame, inversion), null);
      return;
    }
    Ridge weakest = inversion.ridge(frame);
    if (weakest.looksFlat()) {
      ridge = weakest.parts(frame);
      ridgeNearGuess = route.nearGuess(box.centre());
    }
    if (weakest.isFlat()) {
      close(plane.curvature(), inversion.solution());
      moveTo(null, null);
    } else if (!weakest.mayBeFlat() || tuning.tolerance(number()).isPresent()
        || !extend(sample, budget.toResolve(box, sample))) {
      judgeSolution();
    }
  }

  private void judgeSolution() {
    double distance = Matrices.largest(frame.between(box.centre(), inversion.solution()));
    double error = Matrices.largest(Matrices.deviations(
        Matrices.sandwich(frame.toNatural(), inversion.monteCarloCovariance())));
    boolean last = inversion.framed() && number() >= tuning.fewestBoxes()
        && !worthAnotherBox(distance, error);
    committed |= last && error <= tuning.precision() / 2;
    if (extend(sample, wanted(last, distance, error))) {
      return;
    }
    if (tooCurved()) {
      maker.narrow();
    }
    close(plane.curvature(), inversion.solution());
    if (last) {
      beginVariance();
    } else {
      // Far from the solution, standard errors say little about the box that will suit it.
      moveOn(distance < 1);
    }
  }

  private Inversion invert(Sample weights) {
    return weights == null ? new Inversion(box, plane, target, plane.covariance(), plane.size())
        : new Inversion(box, plane, target, weights.covariance(), weights.size());
  }

  private boolean worthAnotherBox(double distance, double error) {
    if (!maker.sizes(number()) || number() == tuning.mostBoxes()) {
      return false;
    }
    double allowed = OFF_CENTRE * tuning.precision() * (committed ? 2 : 1);
    return distance > Math.max(allowed, 3 * error) || tooCurved();
  }

  private boolean tooCurved() {
    return number() > 1 && maker.wide() && inversion.framed() && inversion.bends(MOST_BEND);
  }

  private int wanted(boolean last, double distance, double error) {
    OptionalDouble tolerance = tuning.tolerance(number());
    if (tolerance.isPresent()) {
      boolean met = plane.deviation(tuning.relative()) <= tolerance.getAsDouble();
      return met ? 0 : budget.another(box, sample);
    }
    return last ? budget.toSettle(box, sample, inversion, plane.covariance())
        : budget.toAim(box, sample, inversion, distance, error);
  }

  private void close(double[] curvature, double[] solution) {
    if (!boxes.isEmpty() && !tuning.keepsSimulations()) {
      boxes.set(boxes.size() - 1, boxes.get(boxes.size() - 1).withoutSimulations());
    }
    boxes.add(Stage.of(box.points(), sample, curvature, solution));
  }

  private void moveOn(boolean near) {
    DMatrixRMaj covariance = inversion.covariance(plane.covariance());
    boolean known = near && Double.isFinite(Matrices.largest(covariance.data));
    moveTo(route.onward(box.centre(), frame, inversion), known ? covariance : null);
  }

  private void moveTo(double[] centre, DMatrixRMaj covariance) {
    if (centre != null && boxes.size() < tuning.mostBoxes()) {
      open(centre, covariance);
    } else {
      outcome = Outcome.failed(
          plane == null ? Outcome.Status.NO_VALID_SIMULATION : Outcome.Status.NOT_FRAMED,
          box.centre().length);
    }
  }

  private void beginVariance() {
    if (!space.allows(inversion.solution())) {
      moveOn(true);
    } else if (budget.openingVariance() == 0) {
      finishWithoutVariance();
    } else {
      atSolution = new Sample(1, target.length);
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
        Stage.of(batch.points(), atSolution, new double[target.length], batch.points()[0]);
    if (!usable) {
      finishWithoutVariance();
      return;
    }
    // With spare proxies the solution depends on the weights, and these are the right ones.
    inversion = weighted;
    DMatrixRMaj ofProxies = atSolution.covariance();
    if (!inversion.framed() && !withinOneError(batch.points()[0], ofProxies)) {
      varianceStage = null;
      moveOn(true);
      return;
    }
    double[] errors = inversion.slopeErrors(ofProxies);
    double[] spread = inversion.spreadErrors(atSolution);
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Math.hypot(errors[k], spread[k]);
    }
    outcome = new Outcome(Outcome.Status.SOLVED, inversion.solution(),
        inversion.covariance(ofProxies).data, inversion.estimateErrors(ofProxies), errors);
  }

  private boolean withinOneError(double[] earlier, DMatrixRMaj ofProxies) {
    double[] shift = Matrices.plus(inversion.solution(), -1, earlier);
    double[] errors = Matrices.deviations(inversion.covariance(ofProxies));
    for (int k = 0; k < shift.length; k++) {
      shift[k] /= errors[k];
    }
    return Matrices.largest(shift) <= 1;
  }

  private void finishWithoutVariance() {
    int size = box.centre().length;
    outcome = new Outcome(Outcome.Status.SOLVED, inversion.solution(),
        Outcome.unknown(size * size), inversion.estimateErrors(plane.covariance()),
        Outcome.unknown(size));
  }
}
