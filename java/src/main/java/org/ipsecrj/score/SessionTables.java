package org.ipsecrj.score;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;

/**
 * What the likelihoods of all the histories of a session share, at one set of coefficients. Threads
 * may share it, and so may sessions that differ only by a factor in density.
 */
final class SessionTables {
  private static final double LEAST_DENSITY = 1e-300;
  private static final AtomicLong MADE = new AtomicLong();

  private final long identity = MADE.incrementAndGet();
  private final SessionLayout layout;
  private final NodeHazards hazards;
  private final TraitClasses classes;
  private final int size;
  private final int ofDensity;
  /** The log of the expected number of animals at each node, and its gradient. */
  private final double[] logAnimals;
  private final double[] densitySlopes;
  private final Map<Long, Exposure> exposures = new ConcurrentHashMap<>();
  private double[] detected;

  SessionTables(SessionLayout layout, double[] theta) {
    this.layout = layout;
    Model model = layout.model();
    hazards = new NodeHazards(layout, theta);
    classes = new TraitClasses(model, layout.grid(), theta);
    size = theta.length;
    Predictor density = model.predictor(Parameter.DENSITY);
    ofDensity = density.size();
    double[] values = density.values(theta, 0);
    double[] logSlopes = density.logSlopes(theta, 0);
    Quadrature quadrature = layout.quadrature();
    logAnimals = new double[quadrature.size()];
    densitySlopes = new double[quadrature.size() * ofDensity];
    for (int node = 0; node < logAnimals.length; node++) {
      double total = LEAST_DENSITY;
      Quadrature.Piece piece = quadrature.piece(node);
      for (int part = 0; part < piece.size(); part++) {
        int row = density.design().row(0, piece.cell(part));
        // As in simulation, a negative density gives no animals.
        double animals = piece.area(part) * Math.max(0, values[row]);
        for (int j = 0; animals > 0 && j < ofDensity; j++) {
          densitySlopes[node * ofDensity + j] +=
              animals * density.covariate(row, j) * logSlopes[row];
        }
        total += animals;
      }
      logAnimals[node] = Math.log(total);
      for (int j = 0; j < ofDensity; j++) {
        densitySlopes[node * ofDensity + j] /= total;
      }
    }
  }

  /** A number that no other tables have. It must have no effect on any result. */
  long identity() {
    return identity;
  }

  SessionLayout layout() {
    return layout;
  }

  NodeHazards hazards() {
    return hazards;
  }

  TraitClasses classes() {
    return classes;
  }

  /** The number of the session's coefficients. */
  int size() {
    return size;
  }

  /** Where the coefficients of detection begin. */
  int firstOfDetection() {
    return ofDensity;
  }

  double logAnimals(int node) {
    return logAnimals[node];
  }

  /** Adds a multiple of the gradient of {@link #logAnimals}. */
  void addDensityGradient(int node, double factor, double[] out) {
    for (int j = 0; j < ofDensity; j++) {
      out[j] += factor * densitySlopes[node * ofDensity + j];
    }
  }

  /** The exposure of a unit that takes no account of the cell or the detector. */
  Exposure exposure(int unit, int occasion) {
    long key = (long) unit * layout.detectors().occasions() + layout.alike(occasion);
    Exposure exposure = exposures.get(key);
    if (exposure == null) {
      exposure = Exposure.of(layout, hazards, unit, occasion);
      exposures.put(key, exposure);
    }
    return exposure;
  }

  /**
   * The gradient of the expected number of animals detected, and after it that number. If animals
   * need more than one detection, those with just one are taken off.
   */
  synchronized double[] detected(int leastDetections) {
    if (detected == null) {
      detected = new double[size + 1];
      for (int c = 0; c < classes.size(); c++) {
        addDetected(c);
      }
      if (leastDetections > 1) {
        removeSingles();
      }
    }
    return detected;
  }

  private void addDetected(int number) {
    Map<Exposure, Integer> occasions = new LinkedHashMap<>();
    for (int s = 0; s < layout.detectors().occasions(); s++) {
      Exposure exposure =
          exposure(classes.unit(number) + s * layout.grid().stride(Axis.OCCASION), s);
      occasions.put(exposure, occasions.getOrDefault(exposure, 0) + 1);
    }
    double total = 0;
    for (int node = 0; node < logAnimals.length; node++) {
      double logMissed = 0;
      for (Map.Entry<Exposure, Integer> each : occasions.entrySet()) {
        logMissed += each.getKey().logFactor(node, each.getValue(), 0);
      }
      double animals = Math.exp(logAnimals[node] + classes.logWeight(number));
      double seen = -animals * Math.expm1(logMissed);
      total += seen;
      addDensityGradient(node, seen, detected);
      for (Map.Entry<Exposure, Integer> each : occasions.entrySet()) {
        each.getKey().addGradient(node, each.getValue(), 0, seen - animals, detected, ofDensity);
      }
    }
    for (int j = 0; j < size; j++) {
      detected[j] += total * classes.slopes(number)[j];
    }
    detected[size] += total;
  }

  private void removeSingles() {
    HistoryLikelihood likelihood = new HistoryLikelihood();
    CaptureHistory history = new CaptureHistory();
    double[] gradient = new double[size];
    int occasions = layout.detectors().occasions();
    for (int s = 0; s < (layout.exchangeable() ? 1 : occasions); s++) {
      for (int k = 0; k < layout.detectors().size(); k++) {
        history.setSingle(layout, s, k);
        double expected = (layout.exchangeable() ? occasions : 1) * layout.effort(k, s)
            * Math.exp(likelihood.log(this, history, gradient));
        for (int j = 0; j < size; j++) {
          detected[j] -= expected * gradient[j];
        }
        detected[size] -= expected;
      }
    }
  }
}
