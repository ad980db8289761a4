package org.ipsecrj.bridge;

import java.util.SplittableRandom;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.simulate.DensitySurface;
import org.ipsecrj.simulate.Population;
import org.ipsecrj.simulate.Sampler;
import org.ipsecrj.simulate.Streams;
import org.ipsecrj.survey.Require;

/** Single draws, for R's {@code simpop} and {@code simCH}. */
public final class Draws {
  private Draws() {
  }

  /**
   * Draws a population on one session's habitat, and returns the x of all its animals, then their
   * y, then their cells from 1. If {@code size} is negative the distribution decides it.
   */
  public static double[] population(
      Job job, int session, double[] density, int size, String distribution, int seed) {
    Distribution kind = Distribution.valueOf(distribution);
    DensitySurface surface = new DensitySurface(job.habitat(session), density);
    Require.that(size <= 0 || surface.expected() > 0, "D must be above 0 somewhere on the mask");
    Require.that((size < 0 ? surface.expected() : size) <= 10.0 * Estimator.MOST_ANIMALS,
        "a population of over twenty million is too large to simulate");
    SplittableRandom random = new Streams(seed).of(0, 0);
    Population animals = new Population();
    surface.draw(kind, size < 0 ? surface.drawSize(kind, random) : size, random, animals);
    double[] matrix = new double[3 * animals.size()];
    for (int i = 0; i < animals.size(); i++) {
      matrix[i] = animals.x(i);
      matrix[animals.size() + i] = animals.y(i);
      matrix[2 * animals.size() + i] = animals.cell(i) + 1;
    }
    return matrix;
  }

  /** Samples animals with the first session's detectors, and returns {@link Records}. */
  public static int[] captures(
      Job job, int function, double[] x, double[] y, double[] peak, double[] sigma, int seed) {
    DetectionFunction shape = DetectionFunction.numbered(function);
    Population animals = new Population();
    Hazard[] hazards = new Hazard[x.length];
    for (int i = 0; i < x.length; i++) {
      animals.add(x[i], y[i], i);
      hazards[i] = new Hazard(shape, peak[i], sigma[i]);
    }
    return Records.write(
        new Sampler(job.detectors(0), shape).sample(animals, hazards, new Streams(seed).of(0, 0)));
  }
}
