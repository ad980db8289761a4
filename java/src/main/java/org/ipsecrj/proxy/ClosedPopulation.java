package org.ipsecrj.proxy;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.ipsecrj.survey.Captures;

/**
 * The predictors of Efford (2004) for one session: population size and capture probability from a
 * non-spatial model of Otis et al. (1978), and RPSV. Only whether an animal was detected on an
 * occasion counts towards the first two.
 */
public final class ClosedPopulation implements Statistic {
  /** A likelihood that still rises at this multiple of the animals caught has no maximum. */
  private static final double MOST_MULTIPLE = 1e4;
  private static final int MOST_EVALUATIONS = 500;

  private final Method method;
  private final boolean transformed;
  private final BrentSolver solver = new BrentSolver(1e-10, 1e-8);
  private int[] latest = new int[0];
  private int[] occasionsCaught = new int[0];

  /** How population size is estimated. */
  public enum Method {
    /** The number caught. */
    N,
    /** Model M0, by maximum likelihood. */
    NULL,
    /** Model Mb, by maximum likelihood; the probability is that of first capture. */
    ZIPPIN,
    /** Model Mh, by the interpolated jackknife. */
    JACKKNIFE
  }

  /** Gives N, p and RPSV; or if {@code transformed}, their log, cloglog and log. */
  public ClosedPopulation(Method method, boolean transformed) {
    this.method = method;
    this.transformed = transformed;
  }

  @Override
  public int size() {
    return 3;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    CaptureTotals totals = sessions[0];
    int occasions = totals.detectors().occasions();
    double caught = totals.individuals();
    double marked = countOccasions(totals.captures(), occasions);
    int[] frequencies = new int[occasions + 1];
    double captures = 0;
    for (int j = 0; j < totals.individuals(); j++) {
      frequencies[occasionsCaught[totals.animal(j)]]++;
      captures += occasionsCaught[totals.animal(j)];
    }
    double successes = method == Method.ZIPPIN ? caught : captures;
    double spared = method == Method.ZIPPIN ? marked : 0;
    double size = switch (method) {
      case N -> caught;
      case NULL, ZIPPIN -> mostLikely(caught, successes, spared, occasions);
      case JACKKNIFE -> Jackknife.estimate(frequencies);
    };
    double probability = successes / (occasions * size - spared);
    out[at] = transformed ? Math.log(size) : size;
    out[at + 1] = transformed ? Summary.cloglog(probability) : probability;
    out[at + 2] = transformed ? Math.log(totals.rpsv()) : totals.rpsv();
  }

  /** Counts each animal's occasions, and returns the animal-occasions after first capture. */
  private double countOccasions(Captures captures, int occasions) {
    if (latest.length < captures.animalLimit()) {
      latest = new int[2 * captures.animalLimit()];
      occasionsCaught = new int[latest.length];
    }
    Arrays.fill(latest, 0, captures.animalLimit(), -1);
    Arrays.fill(occasionsCaught, 0, captures.animalLimit(), 0);
    double marked = 0;
    for (int record = 0; record < captures.size(); record++) {
      int animal = captures.animal(record);
      int occasion = captures.occasion(record);
      marked += latest[animal] < 0 ? occasions - 1 - occasion : 0;
      occasionsCaught[animal] += latest[animal] < occasion ? 1 : 0;
      latest[animal] = occasion;
    }
    return marked;
  }

  /**
   * The N at which the profile likelihood is greatest, when there are so many successes in {@code
   * occasions * N - spared} trials. It is not held to whole numbers.
   */
  private double mostLikely(double caught, double successes, double spared, int occasions) {
    UnivariateFunction slope = size -> Gamma.digamma(size + 1) - Gamma.digamma(size - caught + 1)
        + occasions * Math.log(1 - successes / (occasions * size - spared));
    if (!(slope.value(caught) > 0)) {
      return caught > 0 ? caught : Double.NaN;
    }
    double high = 2 * caught;
    for (; slope.value(high) > 0; high *= 2) {
      if (high > MOST_MULTIPLE * caught) {
        return Double.NaN;
      }
    }
    return solver.solve(MOST_EVALUATIONS, slope, high / 2, high);
  }

  @Override
  public Statistic forAnotherThread() {
    return new ClosedPopulation(method, transformed);
  }
}
