package org.ipsecrj.fit;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.proxy.Tally;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Session;

/**
 * Rough coefficients from moments, ignoring competition for traps: sigma from the spread of
 * recaptures, the peak from detections per individual, and density from the individuals.
 */
final class Guess {
  private static final double LEAST_PEAK = 1e-4;
  private static final double MOST_PEAK = 1e3;
  private static final double MOST_G0 = 0.9;
  private static final int BISECTIONS = 12;

  private final Model model;
  private final List<Session> sessions;
  private final Tally[] tallies;
  private final Map<Parameter, Double> known = new EnumMap<>(Parameter.class);

  /** Takes the real values that are given, and those that the model holds fixed, as they are. */
  Guess(List<Session> sessions, Captures[] data, Model model, Map<Parameter, Double> given) {
    this.model = model;
    this.sessions = sessions;
    tallies = new Tally[data.length];
    for (int s = 0; s < data.length; s++) {
      tallies[s] = new Tally(sessions.get(s).detectors());
      tallies[s].count(data[s]);
    }
    known.putAll(given);
    for (Parameter parameter : model.parameters()) {
      if (model.predictor(parameter).size() == 0) {
        known.put(parameter, model.values(parameter, new double[0])[0]);
      }
    }
  }

  double[] coefficients() {
    DetectionFunction function = model.function();
    double sigma = known.getOrDefault(Parameter.SIGMA, spread() / function.spread());
    Exposure[] exposures = new Exposure[tallies.length];
    for (int s = 0; s < exposures.length; s++) {
      exposures[s] = s > 0 && sessions.get(s).equals(sessions.get(s - 1)) ? exposures[s - 1]
          : new Exposure(sessions.get(s), function, sigma);
    }
    double hazard = peakHazard(exposures);
    double peak = function.isHazard() ? hazard : Math.min(MOST_G0, -Math.expm1(-hazard));
    double[] densities = new double[tallies.length];
    for (int s = 0; s < densities.length; s++) {
      densities[s] = Math.max(0.5, tallies[s].individuals()) / exposures[s].individuals(hazard);
    }
    double[] beta = new double[model.size()];
    project(Parameter.DENSITY, densities, beta);
    project(Parameter.PEAK, everySession(peak), beta);
    project(Parameter.SIGMA, everySession(sigma), beta);
    return beta;
  }

  private double[] everySession(double value) {
    double[] values = new double[tallies.length];
    Arrays.fill(values, value);
    return values;
  }

  /** The pooled RPSV; where no animal moved, the size of a habitat cell. */
  private double spread() {
    double squares = 0;
    double recaptures = 0;
    for (Tally tally : tallies) {
      long count = tally.detections() - tally.individuals();
      squares += count == 0 ? 0 : count * tally.rpsv() * tally.rpsv();
      recaptures += count;
    }
    return squares > 0 ? Math.sqrt(squares / recaptures) : sessions.get(0).habitat().spacing();
  }

  private double peakHazard(Exposure[] exposures) {
    if (known.containsKey(Parameter.PEAK)) {
      double peak = known.get(Parameter.PEAK);
      return model.function().isHazard() ? peak : -Math.log1p(-Math.min(MOST_G0, peak));
    }
    double low = LEAST_PEAK;
    double high = MOST_PEAK;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low * high);
      double surplus = 0;
      for (int s = 0; s < exposures.length; s++) {
        surplus += tallies[s].individuals() * exposures[s].detections(middle)
            / exposures[s].individuals(middle) - tallies[s].detections();
      }
      if (surplus < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sets a parameter's coefficients to come as near as they can to a value in each session. */
  private void project(Parameter parameter, double[] guessed, double[] beta) {
    Predictor predictor = model.predictor(parameter);
    int size = predictor.size();
    if (size == 0) {
      return;
    }
    DMatrixRMaj products = new DMatrixRMaj(size, size);
    DMatrixRMaj sums = new DMatrixRMaj(size, 1);
    for (int s = 0; s < guessed.length; s++) {
      double wanted = predictor.link().apply(known.getOrDefault(parameter, guessed[s]));
      int units = predictor.design().units(s);
      for (int unit = 0; unit < units; unit++) {
        int row = predictor.design().row(s, unit);
        for (int j = 0; j < size; j++) {
          double share = predictor.covariate(row, j) / units;
          sums.add(j, 0, share * (wanted - predictor.offset(row)));
          for (int k = 0; k < size; k++) {
            products.add(j, k, share * predictor.covariate(row, k));
          }
        }
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(products, sums, solution);
    System.arraycopy(solution.data, 0, beta, model.first(parameter), size);
  }
}
