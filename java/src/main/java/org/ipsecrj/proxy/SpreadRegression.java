package org.ipsecrj.proxy;

import java.util.List;
import org.ipsecrj.model.Design;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.PointIndex;

/**
 * Log-linear models of how far each detection lies from its animal's centroid. For sigma it gives
 * the coefficients of the root mean square distance along one axis; for the shape, those of the
 * mean distance over the root mean square, which is low where the tail is long.
 */
public final class SpreadRegression implements Statistic {
  private final boolean forShape;
  private final OrthonormalBasis basis;
  private final CaptureHistories histories;
  private final Glm squares;
  private final Glm lengths;
  private final double[] ofLengths;

  /** See {@link CaptureHistories}. */
  public SpreadRegression(boolean forShape, Design design, List<PointIndex> cells, int traits) {
    this(forShape, new OrthonormalBasis(design), new CaptureHistories(design, cells, traits));
  }

  private SpreadRegression(boolean forShape, OrthonormalBasis basis, CaptureHistories histories) {
    this.forShape = forShape;
    this.basis = basis;
    this.histories = histories;
    squares = new Glm(basis, Family.POISSON);
    lengths = new Glm(basis, Family.POISSON);
    ofLengths = new double[basis.columns()];
  }

  @Override
  public int size() {
    return basis.columns();
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    for (int s = 0; s < sessions.length; s++) {
      CaptureTotals totals = sessions[s];
      histories.begin(s, totals);
      for (int j = 0; j < totals.individuals(); j++) {
        int animal = totals.animal(j);
        if (totals.detections(animal) > 1 && histories.follow(animal)) {
          addDetections(totals, animal);
        }
      }
    }
    squares.fit(out, at);
    if (forShape) {
      lengths.fit(ofLengths, 0);
    }
    for (int j = 0; j < size(); j++) {
      out[at + j] = forShape ? ofLengths[j] - out[at + j] / 2 : out[at + j] / 2;
    }
  }

  private void addDetections(CaptureTotals totals, int animal) {
    Captures captures = totals.captures();
    // A centroid follows its own detections, so they lie nearer to it by this proportion in the
    // square.
    double freedom = 1 - 1.0 / totals.detections(animal);
    while (histories.nextOccasion()) {
      for (int j = 0; j < histories.records(); j++) {
        int record = histories.record(j);
        int detector = captures.detector(record);
        int count = captures.count(record);
        double square = totals.squaredDeviation(animal, detector) / 2;
        squares.add(histories.row(detector), count * square, count * freedom);
        if (forShape) {
          lengths.add(histories.row(detector), count * Math.sqrt(square * freedom),
              count * freedom);
        }
      }
    }
  }

  @Override
  public Statistic forAnotherThread() {
    return new SpreadRegression(forShape, basis, histories.forAnotherThread());
  }
}
