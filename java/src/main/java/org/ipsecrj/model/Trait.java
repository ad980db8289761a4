package org.ipsecrj.model;

import java.util.Optional;
import org.ipsecrj.refusal.Require;

/**
 * An individual covariate, and how it is distributed in each session and group, independently of
 * place and of other traits. It has a finite number of levels: a factor's own, or for a number the
 * points of a fine grid, weighted by a normal density. An animal's group is a trait too, but has no
 * distribution, since each group has a density of its own. Immutable.
 */
public final class Trait {
  private final Parameter first;
  private final Parameter second;
  private final double[] values;
  private final double missing;

  private Trait(Parameter first, Parameter second, double[] values, double missing) {
    Require.that(missing >= 0 && missing <= 1, "the proportion missing must be from 0 to 1");
    this.first = first;
    this.second = second;
    this.values = values;
    this.missing = missing;
  }

  /** Makes a factor. {@code weights} has a row for each level, in proportion to its frequency. */
  public static Trait factor(Parameter weights, int levels, double missing) {
    return new Trait(weights, null, new double[levels], missing);
  }

  /** Makes a normally distributed number. */
  public static Trait number(Parameter mean, Parameter deviation, double[] grid, double missing) {
    return new Trait(mean, deviation, Require.finite(grid, "a trait's values"), missing);
  }

  /** Makes the group, which is known for every animal and must be a model's first trait. */
  public static Trait group(int levels) {
    return new Trait(null, null, new double[levels], 0);
  }

  /** Whether this is the group. */
  public boolean isGroup() {
    return first == null;
  }

  /** For a factor, the parameter whose rows are the weights of its levels. */
  public Optional<Parameter> proportions() {
    return Optional.ofNullable(isNumber() ? null : first);
  }

  /** Whether this is a number and not a factor. */
  public boolean isNumber() {
    return second != null;
  }

  /** The number of levels. */
  public int levels() {
    return values.length;
  }

  /** The value of a number at each level; empty for a factor. */
  public double[] grid() {
    return isNumber() ? values.clone() : new double[0];
  }

  /** The chance that a detected animal's level goes unrecorded. */
  public double missing() {
    return missing;
  }

  /** Whether the coefficients give a distribution in every session and group. */
  public boolean allows(Model model, double[] beta) {
    if (!isNumber()) {
      return true;
    }
    double[] means = model.range(first, beta);
    return model.range(second, beta)[0] > 0 && means[0] >= values[0]
        && means[1] <= values[values.length - 1];
  }

  /** Weights in proportion to the frequencies of the levels, at coefficients that it allows. */
  public double[] weights(Model model, double[] beta, int session, int group) {
    double[] weights = new double[values.length];
    if (isNumber()) {
      double mean = value(model, first, beta, session, group, 0);
      double deviation = value(model, second, beta, session, group, 0);
      for (int level = 0; level < weights.length; level++) {
        double z = (values[level] - mean) / deviation;
        weights[level] = Math.exp(-z * z / 2) + Double.MIN_NORMAL;
      }
    } else {
      for (int level = 0; level < weights.length; level++) {
        weights[level] = isGroup() ? level == group ? 1 : 0
            : value(model, first, beta, session, group, level);
      }
    }
    return weights;
  }

  private static double value(
      Model model, Parameter parameter, double[] beta, int session, int group, int level) {
    Predictor predictor = model.predictor(parameter);
    int groups = model.groupsOf(parameter, session);
    int row = predictor.design().row(session, level * groups + group % groups);
    return predictor.link().invert(predictor.linked(row, beta, model.first(parameter)));
  }
}
