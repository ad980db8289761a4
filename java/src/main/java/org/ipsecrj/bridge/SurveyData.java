package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Habitats;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;

/**
 * The data of a request: the detectors of its {@code sessions}, and any {@code captures} and
 * {@code masks}.
 */
record SurveyData(List<Detectors> detectors, List<Captures> captures, Habitats habitats) {
  static SurveyData read(RValue request) {
    List<Detectors> detectors = new ArrayList<>();
    for (RValue session : request.optional("sessions").elements()) {
      detectors.add(detectors(session));
    }
    return new SurveyData(detectors,
        CaptureRecords.read(request.optional("captures"), detectors),
        habitats(request.optional("masks")));
  }

  static Points points(RValue places) {
    return new Points(places.get("x").numbers(), places.get("y").numbers());
  }

  private static Detectors detectors(RValue session) {
    Points points = points(session);
    int occasions = session.get("occasions").integer();
    double[] usage;
    if (session.has("usage")) {
      usage = session.get("usage").numbers();
    } else {
      usage = new double[points.size() * occasions];
      Arrays.fill(usage, 1);
    }
    List<String> names = session.get("type").texts();
    List<DetectorType> types = new ArrayList<>();
    for (int s = 0; s < occasions; s++) {
      types.add(DetectorType.valueOf(names.get(s % names.size()).toUpperCase(Locale.ROOT)));
    }
    return new Detectors(types, points, usage, session.get("binomN").integer());
  }

  /** Each session has a mask, or NULL if it has that of the session before. */
  static Habitats habitats(RValue masks) {
    List<Habitat> habitats = new ArrayList<>();
    for (RValue mask : masks.elements()) {
      habitats.add(mask == RValue.NULL ? habitats.get(habitats.size() - 1)
          : new Habitat(points(mask), mask.get("spacing").number()));
    }
    return new Habitats(habitats);
  }

  List<Session> sessions() {
    List<Session> sessions = new ArrayList<>();
    for (int s = 0; s < detectors.size(); s++) {
      sessions.add(new Session(detectors.get(s), habitats.get(s)));
    }
    return sessions;
  }
}
