package org.ipsecrj.calibrate;

import java.util.Arrays;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.experiment.ScaledCoordinates;
import org.ipsecrj.linalg.Matrices;

/**
 * Chooses where the next box stands. A regression is trusted only near its box, so steps are
 * limited, and the limit shrinks when the search swings back. A start that leads nowhere is given
 * up, once, for the space's own guess.
 */
final class TrustRegion {
  /** The longest scaled step, over the root of the number of coefficients. */
  private static final double STRIDE = 0.6;
  /** A search this many longest steps from the guess, and going further, has no solution. */
  private static final double HORIZON = 7;
  /** The setbacks that a start is allowed: failed boxes, and full strides away from the guess. */
  private static final int PATIENCE = 2;
  private static final int MOST_HALVINGS = 30;

  private final ParameterSpace space;
  private final double[] guess;
  private final double longest;
  private double radius;
  private double[] lastStep;
  private double[] lastUsable;
  private int setbacks;
  private boolean guessTried;
  private boolean restarted;

  TrustRegion(ParameterSpace space, double[] start) {
    this.space = space;
    guess = space.guess();
    guessTried = Arrays.equals(guess, start) || !space.allows(guess);
    longest = STRIDE * Math.sqrt(start.length);
    radius = longest;
  }

  /** Whether the given start was abandoned. */
  boolean restarted() {
    return restarted;
  }

  /** The next centre after a box that gave a regression; null if there is nowhere left to go. */
  double[] onward(double[] centre, ScaledCoordinates coordinates, Inversion inversion) {
    double[] step = inversion.step(coordinates, radius);
    boolean limited = Matrices.norm(step) > 0.99 * radius;
    if (lastStep != null && Matrices.dot(step, lastStep)
        < -0.5 * Matrices.norm(step) * Matrices.norm(lastStep) && limited) {
      radius /= 2;
      step = inversion.step(coordinates, radius);
    } else if (limited) {
      radius = Math.min(longest, 1.5 * radius);
    }
    lastStep = step;
    lastUsable = centre;
    double[] change = Matrices.times(coordinates.fromScaled(), step);
    double fraction = 1;
    for (int i =
        0; i < MOST_HALVINGS && !space.allows(Matrices.plus(centre, fraction, change)); i++) {
      fraction /= 2;
    }
    // Stop short of a boundary, to leave room for a box.
    double[] next = Matrices.plus(centre, fraction < 1 ? fraction / 2 : 1, change);
    if (!space.allows(next)) {
      return restart();
    }
    double distance = fromGuess(next);
    boolean away = distance > fromGuess(centre);
    boolean lost = away && distance > HORIZON * longest;
    return lost || away && limited && outOfPatience() ? restart() : next;
  }

  /** The next centre after a box whose simulations mostly failed; null if there is none. */
  double[] back(double[] centre) {
    if (lastUsable == null || outOfPatience()) {
      return restart();
    }
    radius /= 2;
    return Matrices.plus(centre, 0.5, Matrices.plus(lastUsable, -1, centre));
  }

  /** Whether a point is within about one step of the guess. */
  boolean nearGuess(double[] beta) {
    return fromGuess(beta) < 1.5 * longest;
  }

  private boolean outOfPatience() {
    return ++setbacks > PATIENCE && !guessTried;
  }

  private double fromGuess(double[] beta) {
    // Where the metric changes from place to place, the shorter measure is the safer.
    double here = Matrices.norm(ScaledCoordinates.at(beta, space).between(guess, beta));
    return space.allows(guess)
        ? Math.min(here, Matrices.norm(ScaledCoordinates.at(guess, space).between(guess, beta)))
        : 0;
  }

  private double[] restart() {
    if (guessTried) {
      return null;
    }
    guessTried = true;
    restarted = true;
    radius = longest;
    lastStep = null;
    lastUsable = null;
    return guess;
  }
}
