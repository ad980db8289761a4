package org.ipsecrj.survey;

import java.util.Arrays;

/**
 * The detections of one session, real or simulated, as a sparse list with at most one record for
 * each animal, occasion and detector, and a like list of non-target events. All three are numbered
 * from 0. A simulation clears and refills one of these, so it is not safe to share as it changes.
 */
public final class Captures {
  private static final int FIELDS = 4;
  private static final int EVENT_FIELDS = 3;

  private int[] records = new int[64 * FIELDS];
  private int size;
  private int animals;
  private int[] events = new int[0];
  private int eventSize;

  /** Forgets every detection. */
  public void clear() {
    size = 0;
    animals = 0;
    eventSize = 0;
  }

  /** Records that an animal was detected {@code count} times at a detector on an occasion. */
  public void add(int animal, int occasion, int detector, int count) {
    Require.that((animal | occasion | detector | count - 1) >= 0,
        "a detection needs a positive count, and indices that are not negative");
    int at = size++ * FIELDS;
    if (at == records.length) {
      records = Arrays.copyOf(records, 2 * at);
    }
    records[at] = animal;
    records[at + 1] = occasion;
    records[at + 2] = detector;
    records[at + 3] = count;
    animals = Math.max(animals, animal + 1);
  }

  /** Adds one detection to a record. */
  public void increment(int record) {
    records[record * FIELDS + 3]++;
  }

  /** Takes detections off a record. If none is left, the last record moves into its place. */
  public void remove(int record, int count) {
    records[record * FIELDS + 3] -= count;
    if (count(record) <= 0) {
      System.arraycopy(records, --size * FIELDS, records, record * FIELDS, FIELDS);
    }
  }

  /** Records that a detector was disturbed (1), or that so many detections went unidentified. */
  public void addNontarget(int occasion, int detector, int count) {
    Require.that((occasion | detector | count) >= 0, "a non-target record must not be negative");
    int at = eventSize * EVENT_FIELDS;
    if (at == events.length) {
      events = Arrays.copyOf(events, 2 * at + 64 * EVENT_FIELDS);
    }
    events[at] = occasion;
    events[at + 1] = detector;
    events[at + 2] = count;
    eventSize += Integer.signum(count);
  }

  /** Returns a copy whose records are in order of occasion, as those of a simulation are. */
  public Captures byOccasion() {
    long[] order = new long[size];
    for (int record = 0; record < size; record++) {
      order[record] = (long) occasion(record) << Integer.SIZE | record;
    }
    Arrays.sort(order);
    Captures sorted = new Captures();
    for (long key : order) {
      int record = (int) key;
      sorted.add(animal(record), occasion(record), detector(record), count(record));
    }
    sorted.events = events.clone();
    sorted.eventSize = eventSize;
    return sorted;
  }

  /** Throws {@link IllegalArgumentException} if a record lies outside these detectors' work. */
  public void checkAgainst(Detectors detectors) {
    for (int record = 0; record < size; record++) {
      Require.that(occasion(record) < detectors.occasions() && detector(record) < detectors.size(),
          "a detection names an occasion or a detector that the session does not have");
    }
    for (int event = 0; event < eventSize; event++) {
      Require.that(nontargetOccasion(event) < detectors.occasions()
          && nontargetDetector(event) < detectors.size(),
          "a non-target record names an occasion or a detector that the session does not have");
    }
  }

  /** The number of records. */
  public int size() {
    return size;
  }

  /** One more than the greatest animal number. Lower numbers may have no detections. */
  public int animalLimit() {
    return animals;
  }

  /** The animal of a record. */
  public int animal(int record) {
    return records[record * FIELDS];
  }

  /** The occasion of a record. */
  public int occasion(int record) {
    return records[record * FIELDS + 1];
  }

  /** The detector of a record. */
  public int detector(int record) {
    return records[record * FIELDS + 2];
  }

  /** The number of detections in a record. */
  public int count(int record) {
    return records[record * FIELDS + 3];
  }

  /** The number of non-target records. */
  public int nontargetSize() {
    return eventSize;
  }

  /** The occasion of a non-target record. */
  public int nontargetOccasion(int event) {
    return events[event * EVENT_FIELDS];
  }

  /** The detector of a non-target record. */
  public int nontargetDetector(int event) {
    return events[event * EVENT_FIELDS + 1];
  }

  /** The count of a non-target record. */
  public int nontargetCount(int event) {
    return events[event * EVENT_FIELDS + 2];
  }
}
