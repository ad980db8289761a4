package org.ipsecrj.bridge;

import java.util.SplittableRandom;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.Interference;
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
   * Draws a population on one session's habitat, as {@link Records#write(Population)} gives it.
   * If {@code size} is negative the distribution decides it.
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
    return Records.write(animals);
  }

  /**
   * Samples animals with the first session's detectors, and returns {@link Records}. {@code real}
   * is a matrix of animals by detection parameters. The interference is empty if there is none.
   */
  public static int[] captures(Job job, int function, double[] x, double[] y, double[] real,
      String interference, double[] nontarget, int seed) {
    DetectionFunction shape = DetectionFunction.numbered(function);
    Population animals = new Population();
    Hazard[] hazards = new Hazard[x.length];
    for (int i = 0; i < x.length; i++) {
      animals.add(x[i], y[i], i);
      hazards[i] = new Hazard(shape, real[i], real[x.length + i],
          shape.shape().hasForm() ? real[2 * x.length + i] : 0);
    }
    Sampler sampler = new Sampler(job.detectors(0), shape,
        interference.isEmpty() ? null : Interference.valueOf(interference));
    return Records.write(sampler.sample(animals, hazards, nontarget, new Streams(seed).of(0, 0)));
  }
}
