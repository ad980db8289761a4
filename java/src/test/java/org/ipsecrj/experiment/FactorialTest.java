package org.ipsecrj.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorialTest {
  private static double sumOfProducts(double[][] design, int... columns) {
    return Arrays.stream(design)
        .mapToDouble(row ->
            Arrays.stream(columns).mapToDouble(j -> row[j]).reduce(1, (a, b) -> a * b))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 9, 15, 17})
  void compactDesignsAreSmallAndOfResolutionFour(int size) {
    double[][] design = Factorial.compact(size);
    assertTrue(design.length <= 4 * size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        assertEquals(a == b ? design.length : 0, sumOfProducts(design, a, b), 0);
        for (int c = 0; c < size; c++) {
          assertEquals(0, sumOfProducts(design, a, b, c), 0);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7})
  void halvesAreOrthogonal(int size) {
    double[][] design = Factorial.half(size);
    assertEquals(1 << size - 1, design.length);
    for (int a = 0; a < size; a++) {
      assertEquals(0, sumOfProducts(design, a), 0);
      for (int b = 0; b < a; b++) {
        assertEquals(0, sumOfProducts(design, a, b), 0);
      }
    }
  }
}
