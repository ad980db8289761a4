package org.ipsecrj.model;

/**
 * The terms by which earlier detections change an animal's detection. Each is an axis of a
 * {@link Design}, in this order, and the simulator and the proxies both follow it through
 * {@link ResponseStrides}. Internal.
 */
public enum LearnedResponse {
  /** Detected on any earlier occasion. */
  PERMANENT("b", Scope.ANY_DETECTOR, Duration.PERMANENT),
  /** Detected on the occasion before. */
  TRANSIENT("B", Scope.ANY_DETECTOR, Duration.ONE_OCCASION),
  /** Detected at this detector on any earlier occasion. */
  PERMANENT_AT_DETECTOR("bk", Scope.SAME_DETECTOR, Duration.PERMANENT),
  /** Detected at this detector on the occasion before. */
  TRANSIENT_AT_DETECTOR("Bk", Scope.SAME_DETECTOR, Duration.ONE_OCCASION),
  /** This detector detected some animal on an earlier occasion. */
  PERMANENT_OF_SITE("k", Scope.SITE, Duration.PERMANENT),
  /** This detector detected some animal on the occasion before. */
  TRANSIENT_OF_SITE("K", Scope.SITE, Duration.ONE_OCCASION);

  private final String term;
  private final Scope scope;
  private final Duration duration;

  /** What a detection changes: its animal anywhere, its animal there, or every animal there. */
  enum Scope { ANY_DETECTOR, SAME_DETECTOR, SITE }

  /** How long the effect lasts. */
  enum Duration { PERMANENT, ONE_OCCASION }

  LearnedResponse(String term, Scope scope, Duration duration) {
    this.term = term;
    this.scope = scope;
    this.duration = duration;
  }

  /** Its name in a formula, which is secr's. */
  public String term() {
    return term;
  }

  /** The number of its axis. */
  public int axis() {
    return Axis.FIRST_RESPONSE + ordinal();
  }

  Scope scope() {
    return scope;
  }

  boolean isPermanent() {
    return duration == Duration.PERMANENT;
  }
}
