package org.ipsecrj.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ipsecrj.survey.Require;

/**
 * A detection function, and a predictor for each parameter. The coefficients of density come first,
 * then those of the peak and of sigma, then those of other parameters in the order of their adding.
 * Immutable.
 */
public final class Model {
  private final DetectionFunction function;
  private final int sessions;
  private final Map<Parameter, Predictor> predictors = new LinkedHashMap<>();
  private Interference interference;

  private Model(DetectionFunction function, int sessions) {
    this.function = function;
    this.sessions = sessions;
  }

  /** Makes the model with one value of each parameter: g0 on the logit scale, the rest on log. */
  public static Model constant(DetectionFunction function, int sessions) {
    Link peakLink = function.isHazard() ? Link.LOG : Link.LOGIT;
    return new Model(function, sessions)
        .with(Parameter.DENSITY, Predictor.constant(sessions, Link.LOG))
        .with(Parameter.PEAK, Predictor.constant(sessions, peakLink))
        .with(Parameter.SIGMA, Predictor.constant(sessions, Link.LOG));
  }

  /** Returns a model like this one, with this predictor for a parameter. */
  public Model with(Parameter parameter, Predictor predictor) {
    Require.that(predictor.design().sessions() == sessions,
        "every predictor must cover the same sessions");
    Require.that(interference != null || !parameter.equals(Parameter.NONTARGET),
        "NT needs a kind of interference");
    Model changed = copy();
    changed.predictors.put(parameter, predictor);
    return changed;
  }

  /** Returns a model like this one, with interference and one value of NT. */
  public Model with(Interference kind) {
    Model changed = copy();
    changed.interference = kind;
    return changed.with(Parameter.NONTARGET,
        Predictor.constant(sessions, kind == Interference.DEPENDENT ? Link.LOGIT : Link.LOG));
  }

  private Model copy() {
    Model copy = new Model(function, sessions);
    copy.predictors.putAll(predictors);
    copy.interference = interference;
    return copy;
  }

  /** The detection function. */
  public DetectionFunction function() {
    return function;
  }

  /** The kind of interference, if there is any. */
  public Optional<Interference> interference() {
    return Optional.ofNullable(interference);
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
    return first(null);
  }

  /** Where a parameter's coefficients begin among all of them. */
  public int first(Parameter parameter) {
    int first = 0;
    for (Map.Entry<Parameter, Predictor> entry : predictors.entrySet()) {
      if (entry.getKey().equals(parameter)) {
        break;
      }
      first += entry.getValue().size();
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
    for (Parameter parameter : predictors.keySet()) {
      for (double value : values(parameter, beta)) {
        if (!allows(parameter, value)) {
          return false;
        }
        peopled |= value > 0 && parameter.equals(Parameter.DENSITY);
      }
    }
    return peopled;
  }

  private boolean allows(Parameter parameter, double value) {
    if (parameter.equals(Parameter.PEAK)) {
      return Hazard.allows(function, value, 1);
    }
    if (parameter.equals(Parameter.SIGMA)) {
      return Hazard.allows(function, 0, value);
    }
    return parameter.equals(Parameter.NONTARGET) ? interference.allows(value)
        : Double.isFinite(value);
  }
}
