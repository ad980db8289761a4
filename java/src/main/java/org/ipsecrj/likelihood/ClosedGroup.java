package org.ipsecrj.likelihood;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleToLongFunction;
import org.ipsecrj.model.SessionModel;
import org.ipsecrj.survey.Captures;

/** The {@link TimedGroup} of one session that has animals of its own. */
final class ClosedGroup implements TimedGroup {
  private final AuxiliaryLikelihood likelihood;
  private final int stratum;
  private final Captures data;
  private final Events events;
  private final Point centre;
  /** For each coefficient, the values of all at its two sides; null for the centre's own. */
  private final double[][][] ends;
  private final double[] widths;
  /** Each is as large as the centre, so they may not all fit in memory. They can be made again. */
  private final List<SoftReference<Point>> nudged = new ArrayList<>();

  /** The likelihood at one set of coefficients, without the times and given them. */
  private record Point(SessionLikelihood own, TimedStratum timed) {
  }

  ClosedGroup(
      AuxiliaryLikelihood likelihood, int stratum, double[] beta, Captures data, Events events) {
    this.likelihood = likelihood;
    this.stratum = stratum;
    this.data = data;
    this.events = events;
    SessionModel own = likelihood.data().strata().get(stratum);
    double[] theta = own.local(beta);
    centre = pointAt(theta, null);
    ends = new double[theta.length][][];
    widths = new double[theta.length];
    for (int j = 0; j < theta.length; j++) {
      ends[j] = Curvature.ends(own.model(), theta, j);
      widths[j] = ends[j][1][j] - ends[j][0][j];
      for (int side = 0; side < 2; side++) {
        ends[j][side] = ends[j][side] == theta ? null : ends[j][side];
        nudged.add(new SoftReference<>(null));
      }
    }
  }

  /** Coefficients that differ only by a factor of density, or in NT, have the same tables. */
  private Point pointAt(double[] theta, Point near) {
    SessionLikelihood own = likelihood.at(stratum, theta);
    return new Point(own, near != null && near.own().tables() == own.tables() ? near.timed()
        : new TimedStratum(own.tables().given(data), data, events, own.group(), null));
  }

  private TimedBlock.Reading read(Point point, double scale) {
    SessionLikelihood own = point.own();
    double[] gradient = new double[size() + 1];
    double[] rates = new double[events.size()];
    double log = point.timed().log(own.count(), scale, gradient, rates);
    if (own.disturbance() != null) {
      log += own.disturbance().add(data, events, gradient, rates);
    }
    return new TimedBlock.Reading(log, gradient, rates, null, null);
  }

  @Override
  public int size() {
    return widths.length;
  }

  @Override
  public TimedBlock.Reading read(double scale) {
    return read(centre, scale);
  }

  @Override
  public TimedBlock.Reading readNudged(int coefficient, int side) {
    if (ends[coefficient][side] == null) {
      return null;
    }
    Point point = nudged.get(2 * coefficient + side).get();
    if (point == null) {
      point = pointAt(ends[coefficient][side], centre);
      nudged.set(2 * coefficient + side, new SoftReference<>(point));
    }
    return read(point, 1);
  }

  @Override
  public double width(int coefficient) {
    return widths[coefficient];
  }

  @Override
  public DisturbanceLikelihood disturbance(int session) {
    return centre.own().disturbance();
  }

  @Override
  public void draw(
      SplittableRandom random, DoubleToLongFunction poisson, List<List<DrawnAnimal>> out) {
    centre.timed().draw(random, poisson, out.get(0));
  }
}
