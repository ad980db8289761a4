package org.ipsecrj.pattern;

import java.util.Arrays;
import java.util.List;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/**
 * How busy the detectors in use were: the coefficient of variation of their detections; the
 * proportions of them that detected on no occasion and on most of theirs; the proportion of
 * detector-occasions with a detection; and the proportion of records that were not a detector's
 * first of the occasion.
 */
public final class DetectorSaturation implements Statistic {
  /** For each session and detector, the occasions on which it was in use. */
  private final int[][] inUse;
  private final int[] latest;
  private final int[] occupied;
  private final double[] detections;

  /** Takes each session's detectors. */
  public DetectorSaturation(List<Detectors> sessions) {
    this(sessions.stream().map(DetectorSaturation::occasionsInUse).toArray(int[][]::new));
  }

  private DetectorSaturation(int[][] inUse) {
    this.inUse = inUse;
    int most = Arrays.stream(inUse).mapToInt(session -> session.length).max().orElse(0);
    latest = new int[most];
    occupied = new int[most];
    detections = new double[most];
  }

  private static int[] occasionsInUse(Detectors detectors) {
    int[] counts = new int[detectors.size()];
    for (int s = 0; s < detectors.occasions(); s++) {
      for (int k = 0; k < counts.length; k++) {
        counts[k] += detectors.usage(k, s) > 0 ? 1 : 0;
      }
    }
    return counts;
  }

  @Override
  public int size() {
    return 5;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    CoefficientOfVariation counts = new CoefficientOfVariation();
    double idle = 0;
    double busy = 0;
    double filled = 0;
    double chances = 0;
    double records = 0;
    for (int s = 0; s < sessions.length; s++) {
      count(sessions[s].captures());
      records += sessions[s].captures().size();
      for (int k = 0; k < inUse[s].length; k++) {
        if (inUse[s][k] > 0) {
          counts.add(detections[k]);
          idle += occupied[k] == 0 ? 1 : 0;
          busy += 2 * occupied[k] > inUse[s][k] ? 1 : 0;
          filled += occupied[k];
          chances += inUse[s][k];
        }
      }
    }
    out[at] = counts.variation();
    out[at + 1] = idle / counts.size();
    out[at + 2] = busy / counts.size();
    out[at + 3] = filled / chances;
    out[at + 4] = 1 - filled / records;
  }

  private void count(Captures captures) {
    Arrays.fill(latest, -1);
    Arrays.fill(occupied, 0);
    Arrays.fill(detections, 0);
    for (int record = 0; record < captures.size(); record++) {
      int detector = captures.detector(record);
      occupied[detector] += latest[detector] < captures.occasion(record) ? 1 : 0;
      latest[detector] = captures.occasion(record);
      detections[detector] += captures.count(record);
    }
  }

  @Override
  public Statistic forAnotherThread() {
    return new DetectorSaturation(inUse);
  }
}
