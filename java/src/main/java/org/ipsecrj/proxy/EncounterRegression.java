package org.ipsecrj.proxy;

import java.util.List;
import org.ipsecrj.model.Design;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.PointIndex;

/**
 * For g0 or lambda0 that varies by occasion, detector, history or trait: a Poisson GLM of each
 * animal's detections at each detector on each occasion. Its exposure there is the effort times a
 * biweight of the distance from its centroid; a trapped animal is exposed for half the occasion.
 * That takes out most of what place adds to the noise, as the likelihood does.
 */
public final class EncounterRegression implements Statistic {
  /** The least exposure of a detection, so that one far from its centroid still has a row. */
  private static final double LEAST = 1e-3;

  private final OrthonormalBasis basis;
  private final CaptureHistories histories;
  /** Its own, so that it is one statistic even where rival models differ in detector type. */
  private final List<Detectors> arrays;
  private final List<PointIndex> indices;
  private final double radius;
  private final Glm glm;
  private int[] near = new int[0];
  private double[] closeness = new double[0];
  private int count;

  /** See {@link CaptureHistories}. The biweight reaches to {@code radius} metres. */
  public EncounterRegression(
      Design design, List<PointIndex> cells, int traits, List<Detectors> sessions, double radius) {
    this(new OrthonormalBasis(design), new CaptureHistories(design, cells, traits),
        List.copyOf(sessions),
        sessions.stream().map(detectors -> new PointIndex(detectors.points())).toList(), radius);
  }

  private EncounterRegression(OrthonormalBasis basis, CaptureHistories histories,
      List<Detectors> arrays,
      List<PointIndex> indices, double radius) {
    this.basis = basis;
    this.histories = histories;
    this.arrays = arrays;
    this.indices = indices;
    this.radius = radius;
    glm = new Glm(basis, Family.POISSON);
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
        if (histories.follow(animal)) {
          findNear(indices.get(s), totals.x(animal), totals.y(animal));
          addOccasions(arrays.get(s), totals.captures());
        }
      }
    }
    glm.fit(out, at);
  }

  private void findNear(PointIndex index, double x, double y) {
    if (near.length < index.points().size()) {
      near = new int[index.points().size()];
      closeness = new double[near.length];
    }
    int found = index.around(x, y, radius, near);
    double perSquare = 1 / (radius * radius);
    count = 0;
    for (int j = 0; j < found; j++) {
      double inside = 1 - index.points().squaredDistance(near[j], x, y) * perSquare;
      near[count] = near[j];
      closeness[count] = inside * inside;
      count += inside > 0 ? 1 : 0;
    }
  }

  private void addOccasions(Detectors detectors, Captures captures) {
    double total = 0;
    while (histories.nextOccasion()) {
      int occasion = histories.occasion();
      boolean held = detectors.type(histories.occasion()).holdsAnimal() && histories.records() > 0;
      double fraction = held ? 0.5 : 1;
      if (histories.variesByDetector()) {
        for (int j = 0; j < count; j++) {
          double exposure = closeness[j] * detectors.effort(near[j], occasion);
          glm.add(histories.row(near[j]), 0, fraction * exposure);
        }
      } else {
        total = detectors.unchanged(occasion) ? total : exposure(detectors, occasion);
        glm.add(histories.row(0), 0, fraction * total);
      }
      for (int j = 0; j < histories.records(); j++) {
        int record = histories.record(j);
        glm.add(histories.row(captures.detector(record)), captures.count(record), LEAST);
      }
    }
  }

  private double exposure(Detectors detectors, int occasion) {
    double total = 0;
    for (int j = 0; j < count; j++) {
      total += closeness[j] * detectors.effort(near[j], occasion);
    }
    return total;
  }

  @Override
  public Statistic forAnotherThread() {
    return new EncounterRegression(basis, histories.forAnotherThread(), arrays, indices, radius);
  }
}
