package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.Interference;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/** Samples populations that were made elsewhere, with no model and no habitat. */
public final class Sampler {
  private final ReachTables tables;
  private final CaptureProcess process;

  /** Prepares to sample with these detectors. The interference is null if there is none. */
  public Sampler(Detectors detectors, DetectionFunction function, Interference interference) {
    this(detectors, function, interference, CaptureProcess.EVENTS_A_PAIR);
  }

  /** Lets tests force either method of sampling. */
  Sampler(Detectors detectors, DetectionFunction function, Interference interference,
      double eventsPerPair) {
    tables = new ReachTables(detectors.points(), function);
    process = new CaptureProcess(detectors, Occasion.allOf(detectors), interference, eventsPerPair);
  }

  /** Samples a population, whose cells index the hazards, with this NT at each detector. */
  public Captures sample(
      Population population, Hazard[] hazards, double[] nontarget, SplittableRandom random) {
    Kernel[] kernels = new Kernel[hazards.length];
    int[] itself = new int[hazards.length];
    for (int i = 0; i < kernels.length; i++) {
      kernels[i] = new Kernel(hazards[i], tables);
      itself[i] = i;
    }
    Captures captures = new Captures();
    process.sample(population, new Conditions(kernels, itself, nontarget), random, captures);
    return captures;
  }
}
