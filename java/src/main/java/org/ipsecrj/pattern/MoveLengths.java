package org.ipsecrj.pattern;

import java.util.Arrays;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.survey.Captures;

/**
 * How far animals moved: the proportion of recaptures at a detector that the animal had used; the
 * log of the root mean square length of a move; and, as logs of their ratios to that, the mean
 * length and the 25th, 50th, 75th and 90th percentiles.
 *
 * <p>Detections within an occasion have no order, so a length is a detection's distance from its
 * animal's centroid, scaled to the mean square of the distance between two detections. For an
 * animal seen twice it is that distance. On a grid few lengths are possible, so the percentiles
 * come from a linearly binned histogram, which makes them continuous in the data.
 */
public final class MoveLengths implements Statistic {
  private static final double[] PROBABILITIES = {0.25, 0.5, 0.75, 0.9};
  private static final int BINS_AN_RMS = 4;
  private static final int BINS = 24;

  private final double[] histogram = new double[BINS + 1];
  /** Each animal's records, as a chain from its last. */
  private int[] lastRecord = new int[0];
  private int[] earlierRecord = new int[0];
  /** For each detector, the latest animal found there. */
  private int[] visitor = new int[0];

  @Override
  public int size() {
    return 3 + PROBABILITIES.length;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    double recaptures = 0;
    double squares = 0;
    for (CaptureTotals totals : sessions) {
      double own = totals.detections() - totals.individuals();
      recaptures += own;
      squares += own > 0 ? 4 * own * totals.rpsv() * totals.rpsv() : 0;
    }
    double bin = Math.sqrt(squares / recaptures) / BINS_AN_RMS;
    Arrays.fill(out, at, at + size(), 0);
    Arrays.fill(histogram, 0);
    for (CaptureTotals totals : sessions) {
      chain(totals);
      for (int j = 0; j < totals.individuals(); j++) {
        if (totals.detections(totals.animal(j)) > 1) {
          add(totals, totals.animal(j), bin, out, at);
        }
      }
    }
    out[at] /= recaptures;
    out[at + 1] = Math.log(BINS_AN_RMS * bin);
    out[at + 2] = Math.log(out[at + 2] / recaptures) - out[at + 1];
    for (int i = 0; i < PROBABILITIES.length; i++) {
      out[at + 3 + i] = Math.log(binsHolding(PROBABILITIES[i] * recaptures) / BINS_AN_RMS);
    }
  }

  private void chain(CaptureTotals totals) {
    Captures captures = totals.captures();
    if (lastRecord.length < captures.animalLimit() || earlierRecord.length < captures.size()) {
      lastRecord = new int[2 * captures.animalLimit()];
      earlierRecord = new int[2 * captures.size()];
    }
    if (visitor.length < totals.detectors().size()) {
      visitor = new int[totals.detectors().size()];
    }
    Arrays.fill(visitor, -1);
    Arrays.fill(lastRecord, 0, captures.animalLimit(), -1);
    for (int record = 0; record < captures.size(); record++) {
      earlierRecord[record] = lastRecord[captures.animal(record)];
      lastRecord[captures.animal(record)] = record;
    }
  }

  /** An animal's detections together weigh as much as its recaptures. */
  private void add(CaptureTotals totals, int animal, double bin, double[] out, int at) {
    Captures captures = totals.captures();
    double freedom = 1 - 1.0 / totals.detections(animal);
    out[at] += totals.detections(animal);
    for (int record = lastRecord[animal]; record >= 0; record = earlierRecord[record]) {
      int detector = captures.detector(record);
      out[at] -= visitor[detector] == animal ? 0 : 1;
      visitor[detector] = animal;
      double weight = captures.count(record) * freedom;
      double length = Math.sqrt(2 * totals.squaredDeviation(animal, detector) / freedom);
      out[at + 2] += weight * length;
      double place = Math.min(BINS - 1, length / bin);
      int below = (int) place;
      histogram[below] += weight * (1 + below - place);
      histogram[below + 1] += weight * (place - below);
    }
  }

  /** The length, in bins, up to which the histogram holds this weight. Bin 0 is half as wide. */
  private double binsHolding(double weight) {
    double left = weight;
    int i = 0;
    while (i < BINS && histogram[i] < left) {
      left -= histogram[i++];
    }
    return i == 0 ? left / histogram[0] / 2 : i - 0.5 + left / histogram[i];
  }

  @Override
  public Statistic forAnotherThread() {
    return new MoveLengths();
  }
}
