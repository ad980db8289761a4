package org.ipsecrj.proxy;

import java.util.Arrays;
import java.util.List;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.ResponseStrides;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.PointIndex;

/**
 * Walks through one session's animals, and each animal's occasions, and gives the design's row for
 * any detector as things stood for that animal then. It belongs to one thread.
 */
final class CaptureHistories {
  private final Design design;
  private final List<PointIndex> cells;
  private final int traits;
  /** The records of animal a, in order of occasion, are order[starts[a]] up to starts[a + 1]. */
  private int[] starts = new int[0];
  private int[] order = new int[0];
  /** For each detector, the latest animal that has been there, and its latest occasion there. */
  private int[] visitor = new int[0];
  private int[] visited = new int[0];

  private int session;
  private CaptureTotals totals;
  private Captures captures;
  private int detectorStride;
  private ResponseStrides responses;
  private int animal;
  private int ownUnit;
  private int unit;
  private int occasion;
  private int lastSeen;
  private int from;
  private int to;

  /** An animal takes the cell nearest its centroid. The design has axes for so many traits. */
  CaptureHistories(Design design, List<PointIndex> cells, int traits) {
    this.design = design;
    this.cells = cells;
    this.traits = traits;
  }

  CaptureHistories forAnotherThread() {
    return new CaptureHistories(design, cells, traits);
  }

  /** Turns to a session. */
  void begin(int number, CaptureTotals counted) {
    session = number;
    totals = counted;
    captures = counted.captures();
    detectorStride = design.stride(session, Axis.DETECTOR);
    responses = design.responses(session);
    int animals = captures.animalLimit();
    if (starts.length <= animals || order.length < captures.size()) {
      starts = new int[2 * animals + 1];
      order = new int[2 * captures.size()];
    }
    if (visitor.length < totals.detectors().size()) {
      visitor = new int[totals.detectors().size()];
      visited = new int[visitor.length];
    }
    Arrays.fill(visitor, -1);
    Arrays.fill(starts, 0, animals + 1, 0);
    for (int record = 0; record < captures.size(); record++) {
      starts[captures.animal(record)]++;
    }
    for (int a = 1; a <= animals; a++) {
      starts[a] += starts[a - 1];
    }
    for (int record = captures.size() - 1; record >= 0; record--) {
      order[--starts[captures.animal(record)]] = record;
    }
  }

  /** Turns to a detected animal. Returns false if a trait that the design needs is not known. */
  boolean follow(int next) {
    animal = next;
    ownUnit = design.stride(session, Axis.CELL) == 0 ? 0
        : cells.get(session).nearest(totals.x(animal), totals.y(animal));
    for (int trait = 0; trait < traits; trait++) {
      int stride = design.stride(session, Axis.TRAIT + trait);
      if (stride > 0 && captures.trait(animal, trait) < 0) {
        return false;
      }
      ownUnit += stride * captures.trait(animal, trait);
    }
    occasion = -1;
    lastSeen = ResponseStrides.NEVER;
    from = starts[animal];
    to = from;
    return true;
  }

  /** Moves to the animal's next occasion. Returns false after the last, or after its removal. */
  boolean nextOccasion() {
    boolean lost = false;
    for (int at = from; at < to; at++) {
      visitor[captures.detector(order[at])] = animal;
      visited[captures.detector(order[at])] = occasion;
      lastSeen = occasion;
      lost |= captures.lost(order[at]);
    }
    unit = ownUnit + ++occasion * design.stride(session, Axis.OCCASION)
        + responses.ofAnimal(lastSeen, occasion);
    from = to;
    while (to < starts[animal + 1] && captures.occasion(order[to]) == occasion) {
      to++;
    }
    return !lost && occasion < totals.detectors().occasions();
  }

  int occasion() {
    return occasion;
  }

  /** The number of the animal's records on this occasion. */
  int records() {
    return to - from;
  }

  /** The j-th of them, as a record of the captures. */
  int record(int j) {
    return order[from + j];
  }

  /** Whether {@link #row} can differ between detectors. */
  boolean variesByDetector() {
    return detectorStride > 0 || responses.byDetector();
  }

  int row(int detector) {
    int latest = visitor[detector] == animal ? visited[detector] : ResponseStrides.NEVER;
    return design.row(
        session, unit + detector * detectorStride + responses.atDetector(latest, occasion));
  }
}
