package org.ipsecrj.proxy;

import java.util.ArrayList;
import java.util.List;
import org.ipsecrj.model.Design;
import org.ipsecrj.survey.PointIndex;

/** The coefficients of a GLM with an observation for each animal detected. */
public final class AnimalRegression implements Statistic {
  private final Response response;
  private final Design design;
  private final List<PointIndex> cells;
  private final OrthonormalBasis basis;
  private final Glm glm;

  /** What is observed of an animal. */
  public enum Response {
    /** For g0 or lambda0 in traps: the occasions on which it was caught, out of all; binomial. */
    CAUGHT(Family.CLOGLOG),
    /** For g0 or lambda0 elsewhere: its detections an occasion; Poisson. */
    RATE(Family.POISSON),
    /** For sigma: log(RPSV + 1), weighted by its recaptures; Gaussian. */
    SPREAD(Family.GAUSSIAN);

    private final Family family;

    Response(Family family) {
      this.family = family;
    }
  }

  /**
   * Takes a design with rows for each session's habitat cells; an animal has the row of the cell
   * nearest its centroid. With an empty list of cells, the design has rows for the animals.
   */
  public AnimalRegression(Response response, Design design, List<PointIndex> cells) {
    this(response, design, new ArrayList<>(cells), new OrthonormalBasis(design));
  }

  private AnimalRegression(Response response, Design design, List<PointIndex> cells,
      OrthonormalBasis basis) {
    this.response = response;
    this.design = design;
    this.cells = cells;
    this.basis = basis;
    glm = new Glm(basis, response.family);
  }

  @Override
  public int size() {
    return design.columns();
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    for (int s = 0; s < sessions.length; s++) {
      CaptureTotals totals = sessions[s];
      for (int j = 0; j < totals.individuals(); j++) {
        int animal = totals.animal(j);
        int detections = totals.detections(animal);
        if (response != Response.SPREAD) {
          glm.add(row(s, totals, animal), detections, totals.detectors().occasions());
        } else if (detections > 1) {
          glm.add(row(s, totals, animal), (detections - 1) * Math.log(totals.rpsv(animal) + 1),
              detections - 1);
        }
      }
    }
    glm.fit(out, at);
  }

  private int row(int session, CaptureTotals totals, int animal) {
    boolean byPlace = !cells.isEmpty() && design.units(session) > 1;
    return design.row(
        session, byPlace ? cells.get(session).nearest(totals.x(animal), totals.y(animal)) : animal);
  }

  @Override
  public Statistic forAnotherThread() {
    return new AnimalRegression(response, design, cells, basis);
  }
}
