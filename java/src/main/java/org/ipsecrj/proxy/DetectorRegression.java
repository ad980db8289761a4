package org.ipsecrj.proxy;

import org.ipsecrj.model.Design;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/** The coefficients of a GLM with an observation for each detector and session. */
public final class DetectorRegression implements Statistic {
  private final Response response;
  private final Design design;
  private final OrthonormalBasis basis;
  private final Glm glm;

  /** What is observed at a detector. */
  public enum Response {
    /** For D: its detections; Poisson. */
    DETECTIONS,
    /** For NT: its disturbed occasions out of all; binomial. */
    DISTURBED,
    /** For NT at count detectors: its non-target count an occasion; Poisson. */
    NONTARGET_COUNT
  }

  /** Takes a design with rows for detectors, and for NT perhaps for occasions. */
  public DetectorRegression(Response response, Design design) {
    this(response, design, new OrthonormalBasis(design));
  }

  private DetectorRegression(Response response, Design design, OrthonormalBasis basis) {
    this.response = response;
    this.design = design;
    this.basis = basis;
    glm = new Glm(basis, response == Response.DISTURBED ? Family.CLOGLOG : Family.POISSON);
  }

  @Override
  public int size() {
    return design.columns();
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    for (int s = 0; s < sessions.length; s++) {
      addChances(s, sessions[s].detectors());
      Captures captures = sessions[s].captures();
      if (response == Response.DETECTIONS) {
        for (int record = 0; record < captures.size(); record++) {
          glm.add(design.row(s, captures.detector(record), 0), captures.count(record), 0);
        }
      } else {
        for (int event = 0; event < captures.nontargetSize(); event++) {
          int row =
              design.row(s, captures.nontargetDetector(event), captures.nontargetOccasion(event));
          glm.add(row, captures.nontargetCount(event), 0);
        }
      }
    }
    glm.fit(out, at);
  }

  private void addChances(int session, Detectors detectors) {
    double chances =
        (double) detectors.size() * (response == Response.DETECTIONS ? 1 : detectors.occasions());
    int units = design.units(session);
    for (int unit = 0; unit < units; unit++) {
      glm.add(design.row(session, unit), 0, chances / units);
    }
  }

  @Override
  public Statistic forAnotherThread() {
    return new DetectorRegression(response, design, basis);
  }
}
