package org.ipsecrj.model;

import org.ipsecrj.survey.DetectorType;

/** What non-target interference does to a detector, and what is recorded of it. */
public enum Interference {
  /** First come: a detector is occupied or disturbed, never both. */
  EXCLUSIVE,
  /** Disturbance ends the detector's occasion. Earlier detections stand, and both are recorded. */
  TRUNCATED,
  /** As truncated, and the earlier detections are lost. An animal that was held stays held. */
  ERASED,
  /** Disturbance is recorded, and has no effect on detections. */
  INDEPENDENT,
  /** Each detection goes unidentified with probability NT, and is counted as non-target. */
  DEPENDENT;

  /** Whether this can happen to a kind of detector. */
  public boolean suits(DetectorType type) {
    return switch (this) {
      case EXCLUSIVE -> type.closes();
      case DEPENDENT -> type == DetectorType.COUNT;
      case TRUNCATED, ERASED, INDEPENDENT -> true;
    };
  }

  /** Whether a disturbed detector detects nothing more on that occasion. */
  public boolean closesDetector() {
    return this != INDEPENDENT && this != DEPENDENT;
  }

  /** Whether NT can have this value: a probability for dependent, and otherwise a hazard. */
  public boolean allows(double value) {
    return value >= 0 && value <= (this == DEPENDENT ? 1 : Double.MAX_VALUE);
  }
}
