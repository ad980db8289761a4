package org.ipsecrj.survey;

/** The kinds of detector, named as in secr. */
public enum DetectorType {
  /** A trap that holds one animal. */
  SINGLE(true, true),
  /** A trap that holds any number of animals. */
  MULTI(true, false),
  /** Records one animal an occasion and lets it go. */
  CAPPED(false, true),
  /** Records which animals came on each occasion. */
  PROXIMITY(false, false),
  /** Records how often each animal came on each occasion. */
  COUNT(false, false);

  private final boolean holds;
  private final boolean closes;

  DetectorType(boolean holds, boolean closes) {
    this.holds = holds;
    this.closes = closes;
  }

  /** Whether a detection ends the animal's occasion. */
  public boolean holdsAnimal() {
    return holds;
  }

  /** Whether a detection ends the detector's occasion. */
  public boolean closes() {
    return closes;
  }
}
