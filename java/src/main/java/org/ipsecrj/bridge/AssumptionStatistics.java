package org.ipsecrj.bridge;

import java.util.Arrays;
import java.util.List;
import org.ipsecrj.proxy.Association;
import org.ipsecrj.proxy.Classification;
import org.ipsecrj.proxy.LossAssociation;
import org.ipsecrj.proxy.NeighbourDispersion;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.proxy.TraitNormality;
import org.ipsecrj.survey.Detectors;

/**
 * The statistics that test a model's assumptions, by the names that R gives them. Each sets one
 * thing against another. The settings of a trait are its number, and then each level's class.
 */
final class AssumptionStatistics {
  private AssumptionStatistics() {
  }

  static Statistic named(String first, double[] ofFirst, String second, double[] ofSecond,
      List<Detectors> sessions) {
    return switch (first) {
      case "normality" -> new TraitNormality((int) ofFirst[0]);
      case "neighbours" -> new NeighbourDispersion(ofFirst[0]);
      case "loss" -> new LossAssociation(
          "recapture".equals(second) ? null : classification(second, ofSecond, sessions));
      default -> new Association(classification(first, ofFirst, sessions),
          classification(second, ofSecond, sessions), !"session".equals(second));
    };
  }

  private static Classification classification(
      String name, double[] settings, List<Detectors> sessions) {
    return switch (name) {
      case "trait" -> Classification.trait((int) settings[0],
          Arrays.stream(settings).skip(1).mapToInt(value -> (int) value).toArray());
      case "missing" -> Classification.missing((int) settings[0]);
      case "session" -> Classification.session(sessions.size());
      case "place" -> Classification.place(sessions);
      case "frequency" -> Classification.frequency();
      default -> throw new IllegalStateException("no classification is called " + name);
    };
  }
}
