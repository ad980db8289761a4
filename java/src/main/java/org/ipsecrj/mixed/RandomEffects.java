package org.ipsecrj.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which of a model's coefficients are random effects, and of which term. Immutable. */
public final class RandomEffects {
  private final int[] termOf;
  private final int terms;
  private final int[] fixed;

  /** Takes the number of each coefficient's term, from 0; or -1 if it is a fixed effect. */
  public RandomEffects(int[] termOf) {
    this.termOf = termOf.clone();
    terms = 1 + Arrays.stream(termOf).max().orElse(-1);
    fixed = of(-1);
  }

  /** The number of random terms. */
  public int terms() {
    return terms;
  }

  /** The number of coefficients of both kinds. */
  public int size() {
    return termOf.length;
  }

  /** The places of the effects of a term. */
  public int[] of(int term) {
    return IntStream.range(0, termOf.length).filter(j -> termOf[j] == term).toArray();
  }

  /** The places of the fixed effects. */
  public int[] fixed() {
    return fixed.clone();
  }

  boolean isRandom(int coefficient) {
    return termOf[coefficient] >= 0;
  }

  /** The fixed effects among some coefficients. */
  public double[] fixedPart(double[] all) {
    return Arrays.stream(fixed).mapToDouble(j -> all[j]).toArray();
  }

  /** Coefficients with these fixed effects, and no random ones. */
  public double[] whole(double[] fixedPart) {
    double[] all = new double[termOf.length];
    for (int j = 0; j < fixed.length; j++) {
      all[fixed[j]] = fixedPart[j];
    }
    return all;
  }

  /** The places of the fixed effects, and then of each term's. R has them in this order. */
  public int[] byTerm() {
    return IntStream.range(-1, terms).flatMap(term -> Arrays.stream(of(term))).toArray();
  }

  /** Takes a value for each coefficient to that order. */
  public double[] toTermOrder(double[] all) {
    return Arrays.stream(byTerm()).mapToDouble(j -> all[j]).toArray();
  }

  /** Takes such values back. */
  public double[] fromTermOrder(double[] ordered) {
    double[] all = new double[termOf.length];
    int[] places = byTerm();
    for (int j = 0; j < places.length; j++) {
      all[places[j]] = ordered[j];
    }
    return all;
  }

  /** The precision of each coefficient's prior, given the SD of each term; 0 if it is fixed. */
  public double[] precisions(double[] deviations) {
    return byCoefficient(Arrays.stream(deviations).map(sd -> 1 / (sd * sd)).toArray(), 0);
  }

  /** For each coefficient, the value of its term, or {@code otherwise} if it is a fixed effect. */
  double[] byCoefficient(double[] ofTerms, double otherwise) {
    return Arrays.stream(termOf).mapToDouble(term -> term < 0 ? otherwise : ofTerms[term])
        .toArray();
  }
}
