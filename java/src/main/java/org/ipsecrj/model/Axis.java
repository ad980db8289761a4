package org.ipsecrj.model;

/** The numbers of the axes along which the rows of a {@link Design} run within a session. */
public final class Axis {
  /** The habitat cell of an activity centre. */
  public static final int CELL = 0;
  /** The detector. */
  public static final int DETECTOR = 1;
  /** The occasion. */
  public static final int OCCASION = 2;
  /** The first {@link LearnedResponse}. The others follow. */
  public static final int FIRST_RESPONSE = 3;
  /** The level of a model's first {@link Trait}. Those of the others follow. */
  public static final int TRAIT = FIRST_RESPONSE + LearnedResponse.values().length;

  /** The group, in a model that has groups, where that is the first trait. */
  public static final int GROUP = TRAIT;

  private Axis() {
  }
}
