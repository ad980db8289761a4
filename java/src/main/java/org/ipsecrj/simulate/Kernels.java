package org.ipsecrj.simulate;

import org.ipsecrj.model.Axis;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.ResponseStrides;

/** The kernels of one session at one box point, made as they are needed. For one thread. */
final class Kernels {
  private final CovariateGrid covariates;
  private final Hazard[] hazards;
  private final ReachTables tables;
  private final Kernel[] ofKind;
  private final Kernel[] envelopes;
  private final int[] movesIfNew;
  private final int[] movesIfKnown;

  /** Takes the hazard of each kind of the grid. */
  Kernels(CovariateGrid covariates, Hazard[] hazards, ReachTables tables) {
    this.covariates = covariates;
    this.hazards = hazards;
    this.tables = tables;
    ofKind = new Kernel[hazards.length];
    ResponseStrides responses = covariates.responses();
    boolean varies =
        covariates.stride(Axis.DETECTOR) > 0 || responses.byDetector() || responses.bySite();
    movesIfNew = responses.movesAtDetector(false);
    movesIfKnown = responses.movesAtDetector(true);
    envelopes = varies ? new Kernel[covariates.units()] : null;
  }

  CovariateGrid covariates() {
    return covariates;
  }

  /** Whether an animal's kernel on one occasion can differ from detector to detector. */
  boolean varyByDetector() {
    return envelopes != null;
  }

  Kernel of(int unit) {
    int kind = covariates.kind(unit);
    if (ofKind[kind] == null) {
      Hazard hazard = hazards[kind];
      ofKind[kind] = new Kernel(hazard, tables.grid(hazard.form()),
          tables.covering(hazard.sigma(), hazard.form(), hazard.form()));
    }
    return ofKind[kind];
  }

  /**
   * A kernel whose scale and table bound an animal's hazard at every detector. The unit is that of
   * the first detector, as one that is new to the animal.
   */
  Kernel envelope(int unit, boolean knowsSites) {
    if (envelopes == null) {
      return of(unit);
    }
    int[] moves = knowsSites ? movesIfKnown : movesIfNew;
    int last = unit + moves[moves.length - 1];
    if (envelopes[last] == null) {
      Hazard highest = hazards[covariates.kind(unit)];
      double sigma = 0;
      double leastForm = Double.POSITIVE_INFINITY;
      double mostForm = 0;
      for (int at = 0; at < moves.length * covariates.extent(Axis.DETECTOR); at++) {
        Hazard hazard = hazards[covariates.kind(
            unit + moves[at % moves.length]
            + at / moves.length * covariates.stride(Axis.DETECTOR))];
        highest = hazard.ofShape(1) > highest.ofShape(1) ? hazard : highest;
        sigma = Math.max(sigma, hazard.sigma());
        leastForm = Math.min(leastForm, hazard.form());
        mostForm = Math.max(mostForm, hazard.form());
      }
      envelopes[last] = new Kernel(
          highest, tables.grid(highest.form()), tables.covering(sigma, leastForm, mostForm));
    }
    return envelopes[last];
  }
}
