package org.ipsecrj.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weight w(x) of each node at which an animal of one class may live, given the times of the
 * {@link Events}. For one thread.
 *
 * <p>The part of log w(x) that no time affects is found once, by {@link CentrePosterior}. For each
 * set of times, {@link TimedExposure} takes off the exposure that the animal shares with others in
 * its state, and this class what is its own: see {@link Own}.
 */
final class CentreWeights {
  private final int animal;
  private final int[] nodes;
  private final double[] fixedLogs;
  /** The gradient of each of those in turn. */
  private final double[] fixedSlopes;
  private final int size;
  /** Its unit on each occasion until it was removed, or the session ended. */
  private final int[] units;
  /** On each of those, the event that holds it; -1 if it stays free. */
  private final int[] holders;
  private final TimedExposure[] exposures;
  private final List<Known> known = new ArrayList<>();
  private final List<Own> own = new ArrayList<>();
  /** Logs, until they are normalised. */
  private final double[] weights;

  /**
   * A detector to which the animal has learned a response.
   *
   * @param occasion the occasion
   * @param detector the detector
   * @param unit the animal's unit there
   * @param change for each node in turn, what that adds to the hazard, and then its gradient
   */
  record Known(int occasion, int detector, int unit, double[] change) {
  }

  /**
   * A term −a v(x) of the log weight. Its amount a is {@code rate} times the time from one event to
   * another; or where that is 0, it is 1.
   *
   * @param values for each node in turn, v(x) and then its gradient in the detection coefficients
   * @param rate the factor of the time
   * @param from the event at which it begins; -1 for the start of the occasion
   * @param until that at which it ends; -1 for the end of the occasion
   */
  record Own(double[] values, double rate, int from, int until) {
    double amount(Events events, double scale) {
      return rate == 0 ? 1
          : scale * rate * (events.timeOrEnd(until) - (from < 0 ? 0 : events.time(from)));
    }
  }

  /** The animal is -1 for all those that were never caught. */
  CentreWeights(int animal, int[] nodes, double[] fixedLogs, double[] fixedSlopes, int[] units) {
    this.animal = animal;
    this.nodes = nodes;
    this.fixedLogs = fixedLogs;
    this.fixedSlopes = fixedSlopes;
    this.units = units;
    size = fixedSlopes.length / Math.max(1, nodes.length);
    exposures = new TimedExposure[units.length];
    holders = new int[units.length];
    weights = new double[nodes.length];
  }

  /** Another animal with the same history, which lives at one of these places among the nodes. */
  CentreWeights at(int other, int[] places) {
    double[] logs = new double[places.length];
    double[] slopes = new double[places.length * size];
    for (int i = 0; i < places.length; i++) {
      logs[i] = fixedLogs[places[i]];
      System.arraycopy(fixedSlopes, places[i] * size, slopes, i * size, size);
    }
    return new CentreWeights(
        other, Arrays.stream(places).map(i -> nodes[i]).toArray(), logs, slopes, units);
  }

  int animal() {
    return animal;
  }

  int[] nodes() {
    return nodes;
  }

  double[] weights() {
    return weights;
  }

  /** Its unit on an occasion; -1 once it has been removed. */
  int unit(int occasion) {
    return occasion < units.length ? units[occasion] : -1;
  }

  /** Becomes a member of the exposure of its unit on a timed occasion. */
  void join(int occasion, TimedExposure exposure) {
    exposures[occasion] = exposure;
    exposure.members().add(this);
  }

  TimedExposure exposure(int occasion) {
    return exposures[occasion];
  }

  int holder(int occasion) {
    return holders[occasion];
  }

  void setHolder(int occasion, int event) {
    holders[occasion] = event;
  }

  List<Known> known() {
    return known;
  }

  /** Starts afresh, for another set of times. */
  void begin() {
    System.arraycopy(fixedLogs, 0, weights, 0, weights.length);
    Arrays.fill(holders, -1);
    own.clear();
  }

  /** Takes in a term of its own. */
  void add(Own term, Events events, double scale) {
    own.add(term);
    double amount = term.amount(events, scale);
    int width = term.values().length / Math.max(1, nodes.length);
    for (int i = 0; i < nodes.length; i++) {
      weights[i] -= amount * term.values()[i * width];
    }
  }

  /** Takes in its learned responses, each until it or the detector was caught. */
  void addKnown(Events events, double scale) {
    for (Known one : known) {
      int closer = events.closer(one.occasion(), one.detector());
      int holder = holders[one.occasion()];
      int first = events.timeOrEnd(closer) < events.timeOrEnd(holder) ? closer : holder;
      add(new Own(one.change(), 1, -1, first), events, scale);
    }
  }

  double greatestLog() {
    double most = Double.NEGATIVE_INFINITY;
    for (double log : weights) {
      most = log > most ? log : most;
    }
    return most;
  }

  /** Turns the logs into weights over exp(shift), and returns their sum. */
  double exponentiate(double shift, double least) {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weights[i] < least ? 0 : Math.exp(weights[i] - shift);
      total += weights[i];
    }
    return total;
  }

  /** Multiplies the weights by a factor, and adds the fixed part of the gradient under them. */
  void normalise(double factor, double[] gradient) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= factor;
    }
    for (int j = 0; j < size; j++) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * fixedSlopes[i * size + j];
      }
      gradient[j] += sum;
    }
  }

  /**
   * Adds what its own terms give to the gradient, from {@code first} on, and to the events' rates.
   * Returns the exposure that they stand for.
   */
  double addOwnSlopes(Events events, double scale, double[] gradient, int first, double[] rates) {
    double exposure = 0;
    for (Own term : own) {
      double amount = term.amount(events, scale);
      int width = term.values().length / Math.max(1, nodes.length);
      double mean = 0;
      for (int i = 0; i < nodes.length; i++) {
        mean += weights[i] * term.values()[i * width];
        for (int j = 1; j < width; j++) {
          gradient[first + j - 1] -= amount * weights[i] * term.values()[i * width + j];
        }
      }
      exposure += term.rate() == 0 ? 0 : mean * term.amount(events, 1);
      if (term.until() >= 0) {
        rates[term.until()] += scale * term.rate() * mean;
      }
      if (term.from() >= 0) {
        rates[term.from()] -= scale * term.rate() * mean;
      }
    }
    return exposure;
  }
}
