package org.ipsecrj.model;

/**
 * How far earlier detections move an animal through the units of a design: the sum of the strides
 * of the {@link LearnedResponse}s that apply to it. Immutable. Internal.
 */
public final class ResponseStrides {
  /** The latest occasion of detection, where there has been none. */
  public static final int NEVER = -2;

  private final Strides ofAnimal;
  private final Strides atDetector;
  private final Strides ofSite;

  /** The strides of the two responses of one scope. */
  private record Strides(int permanent, int oneOccasion) {
    static Strides of(LearnedResponse.Scope scope, int[] strides) {
      int[] sums = new int[2];
      for (LearnedResponse response : LearnedResponse.values()) {
        if (response.scope() == scope && response.axis() < strides.length) {
          sums[response.isPermanent() ? 0 : 1] += strides[response.axis()];
        }
      }
      return new Strides(sums[0], sums[1]);
    }

    boolean any() {
      return permanent + oneOccasion > 0;
    }

    int move(int latest, int occasion) {
      return (latest == NEVER ? 0 : permanent) + (latest == occasion - 1 ? oneOccasion : 0);
    }

    int[] moves() {
      return any() ? new int[] {0, permanent, permanent + oneOccasion} : new int[] {0};
    }
  }

  /** Takes the stride of each axis; 0, or left off the end, where a design does not vary by it. */
  public ResponseStrides(int[] strides) {
    ofAnimal = Strides.of(LearnedResponse.Scope.ANY_DETECTOR, strides);
    atDetector = Strides.of(LearnedResponse.Scope.SAME_DETECTOR, strides);
    ofSite = Strides.of(LearnedResponse.Scope.SITE, strides);
  }

  /** Whether the design has any learned response. */
  public boolean any() {
    return ofAnimal.any() || byDetector() || bySite();
  }

  /** Whether it has one that is specific to an animal and a detector. */
  public boolean byDetector() {
    return atDetector.any();
  }

  /** Whether it has one that is specific to a detector, and the same for all animals. */
  public boolean bySite() {
    return ofSite.any();
  }

  /** The move on an occasion, given the latest earlier one on which the animal was detected. */
  public int ofAnimal(int latest, int occasion) {
    return ofAnimal.move(latest, occasion);
  }

  /** The further move at a detector, given the animal's latest earlier occasion there. */
  public int atDetector(int latest, int occasion) {
    return atDetector.move(latest, occasion);
  }

  /** The further move at a detector, given the latest earlier occasion of any animal there. */
  public int ofSite(int latest, int occasion) {
    return ofSite.move(latest, occasion);
  }

  /** Every sum of those two moves, the greatest last, for an animal that was detected or not. */
  public int[] movesAtDetector(boolean detected) {
    int[] own = detected ? atDetector.moves() : new int[] {0};
    int[] shared = ofSite.moves();
    int[] sums = new int[own.length * shared.length];
    for (int at = 0; at < sums.length; at++) {
      sums[at] = own[at / shared.length] + shared[at % shared.length];
    }
    return sums;
  }
}
