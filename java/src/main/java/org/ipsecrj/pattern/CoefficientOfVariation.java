package org.ipsecrj.pattern;

/** The coefficient of variation of some counts, taken as a whole population. */
final class CoefficientOfVariation {
  private double size;
  private double sum;
  private double squares;

  void add(double count) {
    size++;
    sum += count;
    squares += count * count;
  }

  double size() {
    return size;
  }

  double sum() {
    return sum;
  }

  double variation() {
    return Math.sqrt(Math.max(0, size * squares - sum * sum)) / sum;
  }
}
