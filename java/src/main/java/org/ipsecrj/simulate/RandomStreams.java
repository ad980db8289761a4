package org.ipsecrj.simulate;

import java.util.SplittableRandom;

/** Gives each replicate its own random stream, so that no order of work can change a result. */
public final class RandomStreams {
  /** Before this release {@code nextExponential} did not have the right distribution. */
  private static final Runtime.Version OLDEST_SOUND_JAVA = Runtime.Version.parse("17.0.4");

  private final long seed;

  /** Makes the family of streams that belongs to a seed. */
  public RandomStreams(long seed) {
    if (Runtime.version().compareToIgnoreOptional(OLDEST_SOUND_JAVA) < 0) {
      throw new IllegalStateException("Java " + Runtime.version() + " draws wrong random numbers "
          + "(JDK-8273056); install Java " + OLDEST_SOUND_JAVA + " or later");
    }
    this.seed = new SplittableRandom(seed).nextLong();
  }

  /** Returns a fresh copy of the stream of one replicate of one stage. */
  public SplittableRandom of(int stage, long replicate) {
    long stageSeed = new SplittableRandom(seed + stage).nextLong();
    return new SplittableRandom(stageSeed + replicate).split();
  }
}
