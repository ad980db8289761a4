package org.ipsecrj.model;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model as one session sees it. However many coefficients the whole model has, a session depends
 * on only a few combinations of them, its <em>local</em> coefficients. Immutable. Internal.
 */
public final class SessionModel {
  private final Model model;
  private final int[] columns;
  /** Local coefficients by {@link #columns}. */
  private final double[][] weights;
  private final boolean scales;
  private final List<Object> structure = new ArrayList<>();

  /** Takes one session of a model. */
  public SessionModel(Model whole, int session) {
    Map<Parameter, SessionBasis> bases = new LinkedHashMap<>();
    Map<Parameter, Predictor> predictors = new LinkedHashMap<>();
    int used = 0;
    for (Parameter parameter : whole.parameters()) {
      SessionBasis basis = new SessionBasis(whole.predictor(parameter), session);
      bases.put(parameter, basis);
      predictors.put(parameter, basis.predictor());
      structure.add(DoubleBuffer.wrap(basis.matrix()));
      used += basis.coefficients().size();
    }
    model = whole.ofOneSession(predictors);
    columns = new int[used];
    weights = new double[model.size()][used];
    int at = 0;
    for (Map.Entry<Parameter, SessionBasis> entry : bases.entrySet()) {
      int first = model.first(entry.getKey());
      for (int coefficient : entry.getValue().coefficients()) {
        columns[at] = whole.first(entry.getKey()) + coefficient;
        for (int j = 0; j < entry.getValue().size(); j++) {
          weights[first + j][at] = entry.getValue().weight(j, coefficient);
        }
        at++;
      }
    }
    scales = bases.get(Parameter.DENSITY).hasConstant()
        && model.predictor(Parameter.DENSITY).link() == Link.LOG;
  }

  /** The local model of each session in turn. */
  public static List<SessionModel> allOf(Model whole) {
    List<SessionModel> models = new ArrayList<>();
    for (int session = 0; session < whole.sessions(); session++) {
      models.add(new SessionModel(whole, session));
    }
    return models;
  }

  /** The model of this session alone, in its local coefficients. */
  public Model model() {
    return model;
  }

  /** The number of local coefficients. */
  public int size() {
    return weights.length;
  }

  /** Whether the first local coefficient is the log of a factor of density in every cell. */
  public boolean scalesDensity() {
    return scales;
  }

  /** A value that is equal for sessions whose local designs are the same. */
  public Object structure() {
    return structure;
  }

  /** The local coefficients, given those of the whole model. */
  public double[] local(double[] beta) {
    double[] local = new double[size()];
    for (int j = 0; j < local.length; j++) {
      for (int at = 0; at < columns.length; at++) {
        local[j] += weights[j][at] * beta[columns[at]];
      }
    }
    return local;
  }

  /** Adds a gradient in the local coefficients to one in those of the whole model. */
  public void addGradient(double[] local, double[] whole) {
    for (int j = 0; j < local.length; j++) {
      for (int at = 0; at < columns.length; at++) {
        whole[columns[at]] += weights[j][at] * local[j];
      }
    }
  }

  /** Does the same for both margins of a square matrix. Both matrices go row by row. */
  public void addMatrix(double[] local, double[] whole, int width) {
    for (int j = 0; j < size(); j++) {
      for (int a = 0; a < columns.length; a++) {
        for (int k = 0; weights[j][a] != 0 && k < size(); k++) {
          double part = weights[j][a] * local[j * size() + k];
          for (int b = 0; b < columns.length; b++) {
            whole[columns[a] * width + columns[b]] += part * weights[k][b];
          }
        }
      }
    }
  }

  /** The greatest change that a step makes in a local coefficient, over its unit. */
  public double stepLength(double[] beta, double[] step) {
    double[] units = model.units(local(beta));
    double[] change = local(step);
    double longest = 0;
    for (int j = 0; j < change.length; j++) {
      longest = Math.max(longest, Math.abs(change[j]) / units[j]);
    }
    return longest;
  }
}
