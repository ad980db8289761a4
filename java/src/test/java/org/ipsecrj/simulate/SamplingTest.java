package org.ipsecrj.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The small samplers and indices, each against its definition. */
class SamplingTest {
  private static final int DRAWS = 1_000_000;
  private static final double RARE = 1e-6;

  private final SplittableRandom random = new SplittableRandom(1);

  private static void assertDistribution(double[] weights, IntSupplier sampler) {
    long[] counts = new long[weights.length];
    for (int i = 0; i < DRAWS; i++) {
      counts[sampler.getAsInt()]++;
    }
    double p = new ChiSquareTest().chiSquareTest(weights, counts);
    assertTrue(p > RARE, "p = " + p);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 500})
  void aliasTablePicksByWeight(int size) {
    double[] weights = random.doubles(size).map(u -> Math.exp(4 * u)).toArray();
    AliasTable table = new AliasTable().build(new double[] {1, 1, 1}, 3, 3)
        .build(weights.clone(), size, Arrays.stream(weights).sum());
    assertDistribution(weights, () -> table.pick(random.nextLong()));
  }

  @Test
  void aliasTableNeverPicksAnEmptyIndex() {
    AliasTable table = new AliasTable().build(new double[] {0, 3, 0, 1, 0}, 5, 4);
    assertTrue(random.longs(DRAWS).allMatch(bits -> table.pick(bits) % 2 == 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 9.9, 10, 37.5, 1800, 2e6})
  void poissonHasItsDistribution(double mean) {
    PoissonDistribution exact = new PoissonDistribution(mean);
    int low = exact.inverseCumulativeProbability(1e-4);
    int high = exact.inverseCumulativeProbability(1 - 1e-4);
    double[] weights = new double[high - low + 1];
    Arrays.setAll(weights, j -> exact.probability(low + j));
    weights[0] = exact.cumulativeProbability(low);
    weights[high - low] = 1 - exact.cumulativeProbability(high - 1);
    assertDistribution(weights,
        () -> (int) Math.max(low, Math.min(high, Poisson.draw(mean, random))) - low);
  }

  @Test
  void thisJavaDrawsExponentialsRightly() {
    double[] even = new double[1000];
    Arrays.fill(even, 1);
    assertDistribution(even, () -> (int) (-1000 * Math.expm1(-random.nextExponential())));
  }

  @Test
  void streamsRepeatAndDiffer() {
    long first = new RandomStreams(1).of(2, 3).nextLong();
    assertEquals(first, new RandomStreams(1).of(2, 3).nextLong());
    assertNotEquals(first, new RandomStreams(2).of(1, 3).nextLong());
    assertNotEquals(first, new RandomStreams(1).of(3, 2).nextLong());
    assertNotEquals(first, new RandomStreams(1).of(2, 4).nextLong());
  }

  @Test
  void pairIndexBehavesAsAMap() {
    PairIndex index = new PairIndex();
    for (int round = 0; round < 2; round++) {
      Map<Integer, Integer> plain = new HashMap<>();
      index.clear();
      for (int i = 0; i < 20_000; i++) {
        int animal = random.nextInt(200);
        int detector = random.nextInt(100);
        Integer earlier = plain.putIfAbsent(100 * animal + detector, i);
        assertEquals(earlier == null ? PairIndex.ABSENT : earlier,
            index.putIfAbsent(animal, detector, i));
      }
    }
  }
}
