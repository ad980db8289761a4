package org.ipsecrj.model;

/**
 * How far an animal's history moves it through the units of a design: the sum of the strides of
 * the {@link LearnedResponse}s that apply to it. Immutable. Internal.
 */
public final class ResponseStrides {
  /** The latest occasion of detection, for an animal that has had none. */
  public static final int NEVER = -2;

  private final int permanent;
  private final int oneOccasion;
  private final int permanentAtDetector;
  private final int oneOccasionAtDetector;

  /** Takes the stride of each axis; 0, or left off the end, where a design does not vary by it. */
  public ResponseStrides(int[] strides) {
    int[][] sums = new int[2][2];
    for (LearnedResponse response : LearnedResponse.values()) {
      sums[response.isAtDetector() ? 1 : 0][response.isPermanent() ? 0 : 1] +=
          response.axis() < strides.length ? strides[response.axis()] : 0;
    }
    permanent = sums[0][0];
    oneOccasion = sums[0][1];
    permanentAtDetector = sums[1][0];
    oneOccasionAtDetector = sums[1][1];
  }

  /** Whether the design has any learned response. */
  public boolean any() {
    return permanent + oneOccasion > 0 || byDetector();
  }

  /** Whether it has one that is specific to a detector. */
  public boolean byDetector() {
    return permanentAtDetector + oneOccasionAtDetector > 0;
  }

  /** The move on an occasion, given the latest earlier one on which the animal was detected. */
  public int ofAnimal(int latest, int occasion) {
    return (latest == NEVER ? 0 : permanent) + (latest == occasion - 1 ? oneOccasion : 0);
  }

  /** The further move at a detector, given the latest earlier occasion of a detection there. */
  public int atDetector(int latest, int occasion) {
    return (latest == NEVER ? 0 : permanentAtDetector)
        + (latest == occasion - 1 ? oneOccasionAtDetector : 0);
  }

  /** Every value that {@link #atDetector} can take, the greatest last. */
  public int[] movesAtDetector() {
    int greatest = permanentAtDetector + oneOccasionAtDetector;
    return oneOccasionAtDetector > 0 ? new int[] {0, permanentAtDetector, greatest}
        : new int[] {0, greatest};
  }
}
