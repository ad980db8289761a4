package org.ipsecrj.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class StencilTest {
  private static double slope(Stencil stencil, DoubleUnaryOperator mean) {
    double slope = stencil.centreWeight() * mean.applyAsDouble(0);
    for (int i = 0; i < stencil.offsets().length; i++) {
      slope += stencil.weights()[i] * mean.applyAsDouble(stencil.offsets()[i]);
    }
    return slope;
  }

  @Test
  void centralDifferencesAreExactForAQuartic() {
    assertEquals(3, slope(Stencil.central(0.3, 0), x -> 2 + x * (3 + x * (5 + x * (7 + x)))),
        1e-12);
  }

  @Test
  void aFactorIsExactForAParabolaInIt() {
    for (double width : new double[] {0.5, 1, 4}) {
      assertEquals(3 - 2 * 0.25,
          slope(Stencil.ofFactor(width), x -> 2 + Math.exp(x) * (3 - 0.25 * Math.exp(x))), 1e-9);
    }
  }
}
