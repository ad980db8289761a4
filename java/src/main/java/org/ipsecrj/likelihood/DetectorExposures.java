package org.ipsecrj.likelihood;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ipsecrj.model.Axis;
import org.ipsecrj.refusal.Interruption;

/**
 * The {@link Exposure}s of one session at one set of the coefficients of detection, and their parts
 * detector by detector. Threads may share it.
 */
final class DetectorExposures {
  private final SessionLayout layout;
  private final NodeHazards hazards;
  private final boolean keepsParts;
  private final Map<Integer, Part[]> parts = new ConcurrentHashMap<>();
  private final Map<Long, Exposure> exposures = new ConcurrentHashMap<>();

  /**
   * The part of one detector, at an effort of 1.
   *
   * @param nodes those in its reach
   * @param values the hazard at each of those, and then its slope in each coefficient
   */
  record Part(int[] nodes, double[][] values) {
  }

  /** Parts take much room, and are kept only where they will be needed again. */
  DetectorExposures(SessionLayout layout, double[] theta, boolean keepsParts) {
    this.layout = layout;
    this.keepsParts = keepsParts || layout.grid().responses().bySite();
    hazards = new NodeHazards(layout, theta);
  }

  NodeHazards hazards() {
    return hazards;
  }

  /** The exposure of a unit that takes no account of the cell or the detector. */
  Exposure of(int unit, int occasion) {
    long key = layout.key(unit, occasion);
    Exposure exposure = exposures.get(key);
    if (exposure == null) {
      exposure = isMuchLikeFirst(occasion) ? fromFirst(unit, occasion)
          : sum(unit, occasion, new int[layout.detectors().size()]);
      exposures.put(key, exposure);
    }
    return exposure;
  }

  /** In the field, a few traps are not set on one night, and a few others on the next. */
  private boolean isMuchLikeFirst(int occasion) {
    int differences = 0;
    for (int k = 0; k < layout.detectors().size(); k++) {
      differences += layout.effort(k, occasion) == layout.effort(k, 0) ? 0 : 1;
    }
    return differences > 0 && 2 * differences < layout.detectors().size()
        && layout.grid().stride(Axis.OCCASION) == 0;
  }

  private Exposure fromFirst(int unit, int occasion) {
    Exposure exposure = of(unit, 0).copy();
    for (int k = 0; k < layout.detectors().size(); k++) {
      add(exposure, unit, k, layout.effort(k, occasion) - layout.effort(k, 0));
    }
    return exposure.finished();
  }

  /** The exposure of a unit on an occasion, given a further move at each detector. */
  Exposure sum(int unit, int occasion, int[] moves) {
    Exposure exposure = new Exposure(layout.quadrature().size(), hazards.size());
    for (int k = 0; k < moves.length; k++) {
      add(exposure, unit + moves[k], k, layout.effort(k, occasion));
    }
    return exposure.finished();
  }

  private void add(Exposure exposure, int unit, int detector, double effort) {
    Interruption.check();
    if (effort != 0) {
      exposure.add(keepsParts ? part(unit, detector) : make(unit, detector), effort);
    }
  }

  /** The part of a detector, for a unit that takes no account of which detector it is. */
  Part part(int unit, int detector) {
    Part[] each = parts.get(unit);
    if (each == null) {
      each = new Part[layout.detectors().size()];
      parts.put(unit, each);
    }
    // A record's fields are final, so a thread that sees one sees it whole.
    Part part = each[detector] == null ? make(unit, detector) : each[detector];
    each[detector] = part;
    return part;
  }

  private Part make(int unit, int detector) {
    int there = unit + detector * layout.grid().stride(Axis.DETECTOR);
    Neighbours.Near near = hazards.inReach(there, detector);
    return new Part(near.numbers(), hazards.at(near, there));
  }
}
