package org.ipsecrj.pattern;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.ipsecrj.proxy.CaptureTotals;

/**
 * Whether a name that recurs at one place stands for one animal, or the animals of each session
 * were merely numbered afresh. Either of two signs shows that it does.
 *
 * <p>An animal is caught near where it was last. Animals that are numbered in the order of the
 * traps have like names in like places too, so its distance is ranked among those of the animals
 * whose names come next to its own. Where names mean nothing that rank, from 0 to 1, has a mean of
 * one half.
 *
 * <p>The same names are present, and the same are absent, from one session to the next. Where they
 * mean nothing, the number in common is hypergeometric over the range that both sessions span.
 */
public final class NameAgreement {
  private static final int NEIGHBOURS = 4;
  /** Each sign must be this many standard errors strong, which has a chance of 0.001. */
  private static final double LEAST_DEVIATE = 3.1;
  /** Numbering by trap lowers the mean rank a little, so it must also be under this. */
  private static final double MOST_MEAN_RANK = 0.4;

  /** Where each animal was last, by its place and name. */
  private final Map<List<Integer>, double[]> homes = new HashMap<>();
  /** The sorted names of the last session at each place. */
  private final Map<Integer, int[]> latest = new HashMap<>();
  private int ranks;
  private double rankSum;
  private double rankVariance;
  private double excess;
  private double excessVariance;

  /** Takes in the next session, with a number for the name of each animal, in their order. */
  public void add(CaptureTotals totals, int place, int[] names) {
    List<Integer> animals = IntStream.range(0, totals.individuals()).mapToObj(totals::animal)
        .sorted(Comparator.comparingInt(animal -> names[animal])).toList();
    for (int j = 0; j < animals.size(); j++) {
      int animal = animals.get(j);
      double[] last = homes.put(
          List.of(place, names[animal]), new double[] {totals.x(animal), totals.y(animal)});
      if (last != null && animals.size() > 1) {
        rank(totals, last, animal, animals.subList(
            Math.max(0, j - NEIGHBOURS), Math.min(animals.size(), j + NEIGHBOURS + 1)));
      }
    }
    int[] sorted = animals.stream().mapToInt(animal -> names[animal]).distinct().toArray();
    int[] earlier = sorted.length == 0 ? null : latest.put(place, sorted);
    if (earlier != null) {
      overlap(earlier, sorted);
    }
  }

  private void rank(CaptureTotals totals, double[] last, int own, List<Integer> rivals) {
    double distance = Math.hypot(totals.x(own) - last[0], totals.y(own) - last[1]);
    double nearer = -0.5;
    for (int rival : rivals) {
      double other = Math.hypot(totals.x(rival) - last[0], totals.y(rival) - last[1]);
      nearer += (1 + Math.signum(distance - other)) / 2;
    }
    int others = rivals.size() - 1;
    ranks++;
    rankSum += nearer / others;
    rankVariance += (others + 2.0) / (12 * others);
  }

  private void overlap(int[] earlier, int[] later) {
    int low = Math.max(earlier[0], later[0]);
    int high = Math.min(earlier[earlier.length - 1], later[later.length - 1]);
    int[] first = Arrays.stream(earlier).filter(name -> name > low && name < high).toArray();
    int[] second = Arrays.stream(later).filter(name -> name > low && name < high).toArray();
    if (high - low > 2) {
      HypergeometricDistribution chance =
          new HypergeometricDistribution(null, high - low - 1, first.length, second.length);
      excess += Arrays.stream(second).filter(name -> Arrays.binarySearch(first, name) >= 0).count()
          - chance.getNumericalMean();
      excessVariance += chance.getNumericalVariance();
    }
  }

  /** Whether the names clearly stand for the same animals. */
  public boolean isClear() {
    // One name in common may be a rare event, and is still no proof.
    return excess - 1 > LEAST_DEVIATE * Math.sqrt(excessVariance)
        || rankSum < MOST_MEAN_RANK * ranks
        && ranks / 2.0 - rankSum > LEAST_DEVIATE * Math.sqrt(rankVariance);
  }
}
