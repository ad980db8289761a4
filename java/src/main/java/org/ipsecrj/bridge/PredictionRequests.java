package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.score.FittedStratum;
import org.ipsecrj.score.SeriesData;
import org.ipsecrj.survey.Points;

/**
 * The requests for what a fit says of one {@code session} at its coefficients {@code beta}. They
 * are answered at the {@code places} given, or else at the cells of the mask.
 */
final class PredictionRequests {
  private final SeriesData data;
  private final RValue request;
  private final double[] beta;
  private final FittedStratum.Occupancy occupancy;
  private final Points cells;
  private final Points places;

  PredictionRequests(ModelRun model, RValue request) {
    data = model.estimator().series();
    this.request = request;
    beta = request.get("beta").numbers();
    int session = request.get("session").integer() - 1;
    occupancy = model.estimator().occupancy(session, beta);
    cells = data.session(session).habitat().cells();
    places = request.has("places") ? SurveyData.points(request.get("places")) : cells;
  }

  private List<FittedStratum> groupsAt(Points points) {
    List<FittedStratum> groups = new ArrayList<>();
    for (int group = 0; group < data.model().groups(); group++) {
      groups.add(new FittedStratum(data, occupancy, group, beta, points));
    }
    return groups;
  }

  /** For each group, the effective sampling area of each animal. Animal 0 is a typical one. */
  Answer areas() {
    List<Answer> groups = new ArrayList<>();
    for (FittedStratum group : groupsAt(cells)) {
      Map<Integer, FittedStratum.Estimate> areas = group.areas();
      groups.add(new Answer()
          .with("animal", areas.keySet().stream().mapToInt(animal -> animal + 1).toArray())
          .with("area", areas.values().stream().mapToDouble(area -> area.value()).toArray())
          .with("gradient", Answer.Matrix.of(
              areas.values().stream().map(area -> area.gradient()).toArray(double[][]::new))));
    }
    return new Answer().with("groups", groups);
  }

  /** For each group, the chance of going undetected, and the gradient of the number detected. */
  Answer undetected() {
    List<Answer> groups = new ArrayList<>();
    for (FittedStratum group : groupsAt(places)) {
      groups.add(new Answer().with("chance", group.undetected())
          .with("gradient", group.detected().gradient()));
    }
    return new Answer().with("groups", groups);
  }

  /** Where each of some {@code animals} lives; or without those, the sum for each group. */
  Answer centres() {
    List<FittedStratum> onMask = groupsAt(cells);
    List<FittedStratum> atPlaces = places == cells ? onMask : groupsAt(places);
    boolean byAnimal = request.has("animals");
    Map<Integer, double[]> ofAnimal = new HashMap<>();
    List<double[]> surfaces = new ArrayList<>();
    for (int animal : byAnimal ? request.get("animals").integers() : new int[0]) {
      surfaces.add(ofAnimal.computeIfAbsent(animal - 1, same -> new double[places.size()]));
    }
    for (int group = 0; group < onMask.size(); group++) {
      double[] total = new double[places.size()];
      atPlaces.get(group).addCentres(onMask.get(group), byAnimal ? ofAnimal::get : any -> total);
      if (!byAnimal) {
        surfaces.add(total);
      }
    }
    return new Answer().with("surfaces", surfaces);
  }
}
