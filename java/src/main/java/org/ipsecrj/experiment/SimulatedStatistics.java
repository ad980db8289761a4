package org.ipsecrj.experiment;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The usable simulations of one stage, with their running means and scatter (Welford's). */
public final class SimulatedStatistics {
  private static final int FIRST_ROWS = 256;

  private final int width;
  private final int[] counts;
  private final double[][] means;
  private final DMatrixRMaj scatter;
  private final double[] deviation;
  private double[] rows = new double[0];
  private int[] pointOfRow = new int[0];
  private int size;
  private int replicates;
  private int retried;

  /** Makes an empty set, for so many points and so many statistics of each simulation. */
  public SimulatedStatistics(int points, int width) {
    this.width = width;
    counts = new int[points];
    means = new double[points][width];
    scatter = new DMatrixRMaj(width, width);
    deviation = new double[width];
  }

  /** Takes in a batch, leaving out simulations whose proxies are not all finite. */
  public void add(Batch batch, double[] proxies, int retries) {
    for (int simulation = 0; simulation < batch.size(); simulation++) {
      add(batch.point(simulation), proxies, simulation * width);
    }
    replicates += batch.replicates();
    retried += retries;
  }

  /** Takes in one simulation, whose proxies begin at {@code at}, if they are all finite. */
  public void add(int point, double[] proxies, int at) {
    if (size == pointOfRow.length) {
      pointOfRow = Arrays.copyOf(pointOfRow, FIRST_ROWS + size + size / 2);
      rows = Arrays.copyOf(rows, Math.multiplyExact(pointOfRow.length, width));
    }
    double[] mean = means[point];
    for (int i = 0; i < width; i++) {
      deviation[i] = proxies[at + i] - mean[i];
      if (!Double.isFinite(deviation[i])) {
        return;
      }
    }
    double fraction = 1.0 / ++counts[point];
    for (int i = 0; i < width; i++) {
      mean[i] += fraction * deviation[i];
      for (int j = 0; j < width; j++) {
        scatter.data[i * width + j] += (1 - fraction) * (deviation[i] * deviation[j]);
      }
    }
    System.arraycopy(proxies, at, rows, size * width, width);
    pointOfRow[size++] = point;
  }

  /** The simulations at the centre points of a box, as if of one point, and with a shift added. */
  public SimulatedStatistics atCentre(Box box, double[] shift) {
    SimulatedStatistics centre = new SimulatedStatistics(1, width);
    double[] shifted = new double[width];
    for (int row = 0; row < size; row++) {
      if (!box.isVertex(pointOfRow[row])) {
        for (int i = 0; i < width; i++) {
          shifted[i] = rows[row * width + i] + shift[i];
        }
        centre.add(0, shifted, 0);
      }
    }
    return centre;
  }

  /** The number of proxies. */
  public int width() {
    return width;
  }

  /** The number of usable simulations. */
  public int size() {
    return size;
  }

  /** The replicates asked for at each point. */
  public int replicates() {
    return replicates;
  }

  /** The simulations asked for. */
  public int asked() {
    return replicates * counts.length;
  }

  /** The attempts that failed and were made again. */
  public int retried() {
    return retried;
  }

  /** A lower bound, at three standard errors, on the proportion of attempts that fail. */
  public double leastFailing() {
    double attempts = (double) asked() + retried;
    double failing = 1 - size / attempts;
    return failing - 3 * Math.sqrt(failing * (1 - failing) / attempts);
  }

  int count(int point) {
    return counts[point];
  }

  /** The mean statistics at a point. */
  public double[] mean(int point) {
    return means[point];
  }

  /** A simulation's proxies, less the mean of a point. */
  public double[] deviation(int row, int point) {
    double[] from = new double[width];
    for (int i = 0; i < width; i++) {
      from[i] = rows[row * width + i] - means[point][i];
    }
    return from;
  }

  /** The sums of squares and products about each point's own mean. */
  DMatrixRMaj scatter() {
    return scatter;
  }

  /** The degrees of freedom of the scatter. */
  int freedom() {
    int freedom = size;
    for (int count : counts) {
      freedom -= Math.min(1, count);
    }
    return freedom;
  }

  /** The covariance of the proxies at a point. */
  public DMatrixRMaj covariance() {
    DMatrixRMaj covariance = scatter.copy();
    CommonOps_DDRM.divide(covariance, freedom());
    return covariance;
  }

  /** The statistics of each usable simulation in turn. */
  public double[] rows() {
    return Arrays.copyOf(rows, size * width);
  }

  /** The point of each usable simulation. */
  public int[] pointOfRow() {
    return Arrays.copyOf(pointOfRow, size);
  }
}
