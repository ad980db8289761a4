package org.ipsecrj.simulate;

import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Hazard;

/** The kernels of one session at one design point, made as they are needed. For one thread. */
final class Kernels {
  private final Layout layout;
  private final Hazard[] hazards;
  private final ReachTables tables;
  private final Kernel[] ofKind;
  private final Kernel[] envelopes;

  /** Takes the hazard of each kind of the layout. */
  Kernels(Layout layout, Hazard[] hazards, ReachTables tables) {
    this.layout = layout;
    this.hazards = hazards;
    this.tables = tables;
    ofKind = new Kernel[hazards.length];
    boolean varies = layout.stride(Axis.DETECTOR) + layout.stride(Axis.SITE) > 0;
    envelopes = varies ? new Kernel[layout.units()] : null;
  }

  Layout layout() {
    return layout;
  }

  /** Whether an animal's kernel on one occasion can differ from detector to detector. */
  boolean varyByDetector() {
    return envelopes != null;
  }

  Kernel of(int unit) {
    int kind = layout.kind(unit);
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
    int last = unit + (knowsSites ? layout.stride(Axis.SITE) : 0);
    if (envelopes[last] == null) {
      Hazard highest = hazards[layout.kind(unit)];
      double sigma = 0;
      double leastForm = Double.POSITIVE_INFINITY;
      double mostForm = 0;
      for (int at = 0; at < 2 * layout.extent(Axis.DETECTOR); at++) {
        Hazard hazard =
            hazards[layout.kind((at % 2 == 0 ? unit : last)
            + at / 2 * layout.stride(Axis.DETECTOR))];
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
