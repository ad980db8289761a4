package org.ipsecrj.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.survey.Require;

/** A detection function, and a predictor for each parameter. Immutable. */
public final class Model {
  private final DetectionFunction function;
  private final int sessions;
  private final Map<Parameter, Predictor> predictors;

  private Model(DetectionFunction function, int sessions, Map<Parameter, Predictor> predictors) {
    this.function = function;
    this.sessions = sessions;
    this.predictors = predictors;
  }

  /** Makes the model with one value of each parameter: g0 on the logit scale, the rest on log. */
  public static Model constant(DetectionFunction function, int sessions) {
    Link peakLink = function.isHazard() ? Link.LOG : Link.LOGIT;
    return new Model(function, sessions, new EnumMap<>(Parameter.class))
        .with(Parameter.DENSITY, Predictor.constant(sessions, Link.LOG))
        .with(Parameter.PEAK, Predictor.constant(sessions, peakLink))
        .with(Parameter.SIGMA, Predictor.constant(sessions, Link.LOG));
  }

  /** Returns a model like this one, with another predictor for a parameter. */
  public Model with(Parameter parameter, Predictor predictor) {
    Require.that(predictor.design().sessions() == sessions,
        "every predictor must cover the same sessions");
    Map<Parameter, Predictor> changed = new EnumMap<>(Parameter.class);
    changed.putAll(predictors);
    changed.put(parameter, predictor);
    return new Model(function, sessions, changed);
  }

  /** The detection function. */
  public DetectionFunction function() {
    return function;
  }

  /** The number of sessions. */
  public int sessions() {
    return sessions;
  }

  /** The parameters that this model has, in order. */
  public List<Parameter> parameters() {
    return List.copyOf(predictors.keySet());
  }

  /** The predictor of one of this model's parameters. */
  public Predictor predictor(Parameter parameter) {
    return predictors.get(parameter);
  }

  /** The number of coefficients that are estimated. */
  public int size() {
    int size = 0;
    for (Predictor predictor : predictors.values()) {
      size += predictor.size();
    }
    return size;
  }

  /** Where a parameter's coefficients begin among all of them. */
  public int first(Parameter parameter) {
    int first = 0;
    for (Map.Entry<Parameter, Predictor> entry : predictors.entrySet()) {
      if (entry.getKey().compareTo(parameter) < 0) {
        first += entry.getValue().size();
      }
    }
    return first;
  }

  /** A parameter's real value in each distinct row of its design. */
  public double[] values(Parameter parameter, double[] beta) {
    return predictor(parameter).values(beta, first(parameter));
  }

  /**
   * Whether these coefficients can be simulated. A negative density, which the identity link can
   * give, counts as none, as in secr; but there must be animals somewhere.
   */
  public boolean allows(double[] beta) {
    boolean peopled = false;
    for (double density : values(Parameter.DENSITY, beta)) {
      if (!Double.isFinite(density)) {
        return false;
      }
      peopled |= density > 0;
    }
    for (double peak : values(Parameter.PEAK, beta)) {
      if (!Hazard.allows(function, peak, 1)) {
        return false;
      }
    }
    for (double sigma : values(Parameter.SIGMA, beta)) {
      if (!Hazard.allows(function, 0, sigma)) {
        return false;
      }
    }
    return peopled;
  }
}
