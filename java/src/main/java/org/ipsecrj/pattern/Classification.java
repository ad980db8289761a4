package org.ipsecrj.pattern;

import java.util.Arrays;
import java.util.List;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.PointIndex;

/**
 * A way to sort the animals detected into classes, for a test of independence. Immutable.
 *
 * @param classes their number
 * @param rule gives an animal's class from 0, or -1 if that is not known
 */
public record Classification(int classes, Rule rule) {
  private static final int THIRDS = 3;

  /** Finds the class of an animal. */
  public interface Rule {
    /** Takes the number of the session, its totals, and the animal. */
    int of(int session, CaptureTotals totals, int animal);
  }

  /** By session. */
  public static Classification session(int sessions) {
    return new Classification(sessions, (session, totals, animal) -> session);
  }

  /** By a trait, whose levels each belong to a class. */
  public static Classification trait(int trait, int[] classOfLevel) {
    int[] own = classOfLevel.clone();
    return new Classification(Arrays.stream(own).max().orElse(0) + 1, (session, totals, animal) -> {
      int level = totals.captures().trait(animal, trait);
      return level < 0 ? -1 : own[level];
    });
  }

  /** By whether a trait is known. */
  public static Classification missing(int trait) {
    return new Classification(
        2, (session, totals, animal) -> totals.captures().trait(animal, trait) < 0 ? 1 : 0);
  }

  /** By whether it was detected once, twice or more often. */
  public static Classification frequency() {
    return new Classification(
        THIRDS, (session, totals, animal) -> Math.min(THIRDS, totals.detections(animal)) - 1);
  }

  /** By the ninth of the detectors' rectangle that holds its centroid. */
  public static Classification place(List<Detectors> sessions) {
    PointIndex[] bounds =
        sessions.stream().map(one -> new PointIndex(one.points())).toArray(PointIndex[]::new);
    return new Classification(THIRDS * THIRDS, (session, totals, animal) -> {
      PointIndex own = bounds[session];
      return third((totals.x(animal) - own.west()) / own.width())
          + THIRDS * third((totals.y(animal) - own.south()) / own.height());
    });
  }

  /** A rectangle with no width gives NaN, which the cast makes 0. */
  private static int third(double fraction) {
    return Math.max(0, Math.min(THIRDS - 1, (int) (THIRDS * fraction)));
  }
}
