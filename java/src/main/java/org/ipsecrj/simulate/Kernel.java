package org.ipsecrj.simulate;

import org.ipsecrj.model.Hazard;

/**
 * A hazard with what is needed to draw its events. Animals that are alike share one.
 *
 * @param hazard the true hazard
 * @param table bounds on its shape
 * @param far the hazard where the shape is at the table's floor
 * @param scale times the shape's excess over the floor, bounds the hazard's excess over far
 */
record Kernel(Hazard hazard, ReachTable table, double far, double scale) {
  static Kernel of(Hazard hazard, ReachTables tables) {
    ReachTable table = tables.covering(hazard);
    double far = hazard.ofShape(table.floor());
    return new Kernel(hazard, table, far, (hazard.ofShape(1) - far) / (1 - table.floor()));
  }
}
