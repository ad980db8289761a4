package org.ipsecrj.proxy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Trait;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitats;
import org.ipsecrj.survey.PointIndex;

/**
 * A description of one or more proxies, from which their {@link Statistic} is made.
 *
 * @param parameter the parameter that they stand for; null for those of a trait or of clusters
 * @param kind the statistic
 * @param design for a regression, its model matrix; otherwise null
 * @param radius for the kinds that weight by distance, their reach in metres
 * @param traitNumber for a trait, its place among those of the model
 * @param trait that trait; otherwise null
 */
public record ProxyTerm(Parameter parameter, ProxyKind kind, RegressionDesign design, double radius,
    int traitNumber, Trait trait) {
  ProxyTerm(Parameter parameter, ProxyKind kind, RegressionDesign design) {
    this(parameter, kind, design, 0, 0, null);
  }

  /**
   * Makes the statistic. In a regression on animals, the first axis of the design is the habitat
   * cell; or, if there are no habitats, the animal itself.
   */
  public Statistic statistic(List<Detectors> sessions, Habitats habitats) {
    if (design != null) {
      return regression(new Design(design.matrix(), design.extents()), sessions, habitats);
    }
    return switch (kind) {
      case TRAIT -> new TraitSummary(traitNumber, trait.levels(), trait.grid());
      case NEIGHBOURS -> new NeighbourCount(radius);
      default -> Summary.valueOf(kind.name());
    };
  }

  private Statistic regression(Design rows, List<Detectors> sessions, Habitats habitats) {
    List<PointIndex> cells = new ArrayList<>();
    for (int session = 0; session < habitats.size(); session++) {
      cells.add(rows.extent(session, Axis.CELL) > 1 ? habitats.cells(session) : null);
    }
    return switch (kind) {
      case DETECTIONS, DISTURBED, NONTARGET_COUNT ->
          new DetectorRegression(DetectorRegression.Response.valueOf(kind.name()), rows);
      case NONTARGET_TOTALS, ANIMAL_TOTALS ->
          new DesignTotals(rows, kind == ProxyKind.ANIMAL_TOTALS);
      case ENCOUNTERS -> new EncounterRegression(rows, cells, design.traits(), sessions, radius);
      case DEVIATIONS, SHAPE ->
          new SpreadRegression(kind == ProxyKind.SHAPE, rows, cells, design.traits());
      default -> new AnimalRegression(AnimalRegression.Response.valueOf(kind.name()), rows, cells);
    };
  }

  /**
   * What is to be used if the data have no finite value for these proxies: nothing if the parameter
   * is fixed, and otherwise a regression without the columns whose coefficients are held.
   */
  public Optional<ProxyTerm> ifAbsent(Set<Parameter> fixed) {
    if (parameter != null && fixed.contains(parameter)) {
      return Optional.empty();
    }
    return Optional.of(design == null ? this
        : new ProxyTerm(parameter, kind, design.withoutHeld(), radius, traitNumber, trait));
  }
}
