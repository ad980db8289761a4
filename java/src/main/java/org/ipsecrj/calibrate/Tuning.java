package org.ipsecrj.calibrate;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ipsecrj.experiment.Factorial;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.refusal.Refusal;

/**
 * The settings of a search. A value that is set is used exactly. The search chooses the rest, so
 * as to reach {@link Builder#precision}. Immutable.
 */
public final class Tuning {
  private final Builder values;

  private Tuning(Builder values) {
    this.values = values;
  }

  /** Leaves every choice to the search. */
  public static Tuning automatic() {
    return builder().build();
  }

  /** Starts from settings that are all unset. */
  public static Builder builder() {
    return new Builder();
  }

  /** The Monte Carlo error aimed for, as a proportion of the standard error. */
  public double precision() {
    return values.precision;
  }

  /** The half-widths of a box, counted from 1. */
  Optional<double[]> halfWidths(int box) {
    return Optional.ofNullable(box == 1 ? values.firstWidths : values.laterWidths);
  }

  boolean relative() {
    return values.relative;
  }

  OptionalInt centrePoints() {
    return values.centrePoints;
  }

  /** The greatest standard error of a mean proxy in a box, counted from 1. */
  OptionalDouble tolerance(int box) {
    return box == 1 ? values.firstTolerance : values.laterTolerance;
  }

  OptionalInt blockSize() {
    return values.blockSize;
  }

  boolean doubles() {
    return values.doubles;
  }

  OptionalInt mostReplicates() {
    return values.mostReplicates;
  }

  int fewestBoxes() {
    return values.fewestBoxes.orElse(Math.min(2, values.mostBoxes.orElse(2)));
  }

  int mostBoxes() {
    return values.mostBoxes.orElse(Builder.MOST_BOXES + values.fewestBoxes.orElse(0));
  }

  OptionalInt varianceReplicates() {
    return values.varianceReplicates;
  }

  /** Whether nothing is set that decides where simulations are made, or how many. */
  boolean leavesSimulationsOpen() {
    return values.firstWidths == null && values.laterWidths == null && !values.doubles
        && values.centrePoints.isEmpty() && values.laterTolerance.isEmpty()
        && values.blockSize.isEmpty() && values.mostReplicates.isEmpty()
        && values.varianceReplicates.isEmpty();
  }

  /** The vertices of every box, coded as -1 and 1. */
  double[][] vertices(int coefficients) {
    return values.vertices == null ? Factorial.compact(coefficients) : values.vertices;
  }

  boolean keepsSimulations() {
    return values.keepsSimulations;
  }

  /** Collects settings. Each method names the entry of R's {@code details} that it stands for. */
  public static final class Builder {
    private static final int MOST_BOXES = 40;

    private double precision = 0.02;
    private double[] firstWidths;
    private double[] laterWidths;
    private boolean relative;
    private boolean doubles;
    private OptionalInt centrePoints = OptionalInt.empty();
    private OptionalDouble firstTolerance = OptionalDouble.empty();
    private OptionalDouble laterTolerance = OptionalDouble.empty();
    private OptionalInt blockSize = OptionalInt.empty();
    private OptionalInt mostReplicates = OptionalInt.empty();
    private OptionalInt fewestBoxes = OptionalInt.empty();
    private OptionalInt mostBoxes = OptionalInt.empty();
    private OptionalInt varianceReplicates = OptionalInt.empty();
    private double[][] vertices;
    private boolean keepsSimulations;

    private Builder() {
    }

    /**
     * {@code precision}: the most Monte Carlo error in each estimate and in each standard error,
     * as a proportion of that standard error. It is 0.02 unless set.
     */
    public Builder precision(double fraction) {
      check(fraction > 0 && fraction < 1, "precision must lie between 0 and 1");
      precision = fraction;
      return this;
    }

    /** {@code boxsize1}: the half-widths of the first box, one for all or one a coefficient. */
    public Builder firstBox(double... halfWidths) {
      firstWidths = positive(halfWidths, "boxsize1 must be positive");
      return this;
    }

    /** {@code boxsize2}: the half-widths of later boxes, one for all or one a coefficient. */
    public Builder laterBoxes(double... halfWidths) {
      laterWidths = positive(halfWidths, "boxsize2 must be positive");
      return this;
    }

    /** {@code boxtype}: whether half-widths and tolerances are proportions of what they measure. */
    public Builder relative(boolean fractions) {
      relative = fractions;
      return this;
    }

    /** {@code centre}: the number of points at the centre of a box. */
    public Builder centrePoints(int count) {
      centrePoints = atLeast(0, count, "centre must not be negative");
      return this;
    }

    /**
     * {@code dev.max}: ends a box when every mean proxy has at most this standard error, in place
     * of the rule that follows from the precision.
     */
    public Builder tolerance(double firstBox, double laterBoxes) {
      positive(new double[] {firstBox, laterBoxes}, "dev.max must be positive");
      firstTolerance = OptionalDouble.of(firstBox);
      laterTolerance = OptionalDouble.of(laterBoxes);
      return this;
    }

    /** {@code min.nsim}: simulations are added in blocks of this many at each point of a box. */
    public Builder blockSize(int replicates) {
      blockSize = atLeast(1, replicates, "min.nsim must be positive");
      return this;
    }

    /** {@code max.nsim}: the most simulations at each point of a box. */
    public Builder mostReplicates(int replicates) {
      mostReplicates = atLeast(1, replicates, "max.nsim must be positive");
      return this;
    }

    /**
     * Follows Efford (2004): after the first block a box's simulations double until the tolerance
     * is met, and to need more than the most is an error.
     */
    public Builder doubling(boolean twice) {
      doubles = twice;
      return this;
    }

    /** {@code min.nbox}: the fewest boxes. */
    public Builder fewestBoxes(int boxes) {
      fewestBoxes = atLeast(1, boxes, "min.nbox must be positive");
      return this;
    }

    /** {@code max.nbox}: the most boxes. */
    public Builder mostBoxes(int boxes) {
      mostBoxes = atLeast(1, boxes, "max.nbox must be positive");
      return this;
    }

    /** {@code var.nsim}: the simulations for the variance; 0 skips it. */
    public Builder varianceReplicates(int replicates) {
      varianceReplicates = atLeast(0, replicates, "var.nsim must not be negative");
      return this;
    }

    /** {@code factorial}: a row for each vertex, with -1 or 1 for each coefficient. */
    public Builder vertices(double[][] coded) {
      vertices = Matrices.copy(coded);
      return this;
    }

    /** {@code keep.sim}: whether to keep the simulations of every box, and not just the last. */
    public Builder keepSimulations(boolean keep) {
      keepsSimulations = keep;
      return this;
    }

    /** Checks the settings against each other, and freezes them. */
    public Tuning build() {
      check(blockSize.orElse(1) <= mostReplicates.orElse(Integer.MAX_VALUE),
          "min.nsim must not be more than max.nsim");
      check(fewestBoxes.orElse(1) <= mostBoxes.orElse(Integer.MAX_VALUE),
          "min.nbox must not be more than max.nbox");
      check(!relative || firstWidths != null && laterWidths != null,
          "relative boxes need boxsize1 and boxsize2");
      Builder frozen = new Builder();
      frozen.precision = precision;
      frozen.firstWidths = firstWidths;
      frozen.laterWidths = laterWidths;
      frozen.relative = relative;
      frozen.doubles = doubles;
      frozen.centrePoints = centrePoints;
      frozen.firstTolerance = firstTolerance;
      frozen.laterTolerance = laterTolerance;
      frozen.blockSize = blockSize;
      frozen.mostReplicates = mostReplicates;
      frozen.fewestBoxes = fewestBoxes;
      frozen.mostBoxes = mostBoxes;
      frozen.varianceReplicates = varianceReplicates;
      frozen.vertices = vertices;
      frozen.keepsSimulations = keepsSimulations;
      return new Tuning(frozen);
    }

    private static OptionalInt atLeast(int least, int value, String message) {
      check(value >= least, message);
      return OptionalInt.of(value);
    }

    private static double[] positive(double[] values, String message) {
      check(values.length > 0, message);
      for (double value : values) {
        check(value > 0 && Double.isFinite(value), message);
      }
      return values.clone();
    }

    private static void check(boolean condition, String message) {
      if (!condition) {
        throw new Refusal(message);
      }
    }
  }
}
