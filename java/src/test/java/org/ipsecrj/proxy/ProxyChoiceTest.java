package org.ipsecrj.proxy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Interference;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Points;
import org.junit.jupiter.api.Test;

/** The proxies that the help of proxy.ms promises for each kind of model. */
class ProxyChoiceTest {
  private static List<ProxyKind> kinds(ProxyChoice choice, DetectorType type) {
    return choice.terms(List.of(new Detectors(type, Points.grid(2, 2, 10, 0, 0), 3))).stream()
        .map(ProxyTerm::kind).toList();
  }

  private static RegressionDesign design(boolean detailed, boolean... held) {
    return new RegressionDesign("any", new double[] {1, 1, 0, 1, 5, 7}, new int[][] {{1, 2}},
        new int[] {0, 1, 2}, held, detailed);
  }

  private static ProxyChoice choice(Map<String, RegressionDesign> designs, double disturbances) {
    return new ProxyChoice(designs, Map.of(), true, disturbances, List.of(), false, 10);
  }

  @Test
  void aConstantModelHasThePublishedSummaries() {
    Model model = Model.constant(DetectionFunction.HHN, 1);
    assertEquals(List.of(ProxyKind.LOG_N, ProxyKind.CLOGLOG_P, ProxyKind.LOG_RPSV),
        kinds(ProxyChoice.constant(model), DetectorType.SINGLE));
    assertEquals(List.of(ProxyKind.LOG_N, ProxyKind.LOG_L, ProxyKind.LOG_RPSV, ProxyKind.LOG_NT),
        kinds(ProxyChoice.constant(model.with(Interference.DEPENDENT)), DetectorType.COUNT));
  }

  @Test
  void formulasHaveRegressionsAndRareDisturbanceHasTotals() {
    Map<String, RegressionDesign> designs = Map.of("peak", design(true), "sigma", design(false),
        "NT", design(false), ProxyChoice.TOTALS, design(false));
    assertEquals(
        List.of(ProxyKind.LOG_N, ProxyKind.ENCOUNTERS, ProxyKind.SPREAD, ProxyKind.DISTURBED),
        kinds(choice(designs, 8), DetectorType.SINGLE));
    assertEquals(ProxyKind.NONTARGET_TOTALS, kinds(choice(designs, 7), DetectorType.SINGLE).get(3));
  }

  @Test
  void aProxyThatTheDataLackLosesWhatIsNotEstimated() {
    ProxyTerm term =
        new ProxyTerm(Parameter.DENSITY, ProxyKind.DETECTIONS, design(false, false, true, false));
    assertTrue(term.ifAbsent(Set.of(Parameter.DENSITY)).isEmpty());
    RegressionDesign fewer = term.ifAbsent(Set.of()).orElseThrow().design();
    assertArrayEquals(new double[] {1, 1, 5, 7}, fewer.matrix());
    assertArrayEquals(new int[] {0, 2}, fewer.columns());
  }
}
