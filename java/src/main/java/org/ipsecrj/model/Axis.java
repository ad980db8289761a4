package org.ipsecrj.model;

/** The numbers of the axes along which the rows of a {@link Design} run within a session. */
public final class Axis {
  /** The habitat cell of an activity centre. */
  public static final int CELL = 0;
  /** The detector. */
  public static final int DETECTOR = 1;
  /** The occasion. */
  public static final int OCCASION = 2;
  /** secr's b: 1 if the animal was detected on any earlier occasion. */
  public static final int LEARNED = 3;
  /** secr's B: 1 if it was detected on the occasion before. */
  public static final int RECENT = 4;
  /** secr's bk: 1 if it was detected at this detector on any earlier occasion. */
  public static final int SITE = 5;
  /** The level of a model's first {@link Trait}. Those of the others follow. */
  public static final int TRAIT = 6;

  private Axis() {
  }
}
