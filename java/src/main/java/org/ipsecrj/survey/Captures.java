package org.ipsecrj.survey;

import java.util.Arrays;

/**
 * The detections of one session, real or simulated, as a sparse list with at most one record for
 * each animal, occasion and detector. All three are numbered from 0. A simulation clears and
 * refills one of these, so it is not safe to share while it changes.
 */
public final class Captures {
  private static final int FIELDS = 4;

  private int[] records = new int[64 * FIELDS];
  private int size;
  private int animals;

  /** Forgets every detection. */
  public void clear() {
    size = 0;
    animals = 0;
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

  /** Throws {@link IllegalArgumentException} if a record lies outside these detectors' work. */
  public void checkAgainst(Detectors detectors) {
    for (int record = 0; record < size; record++) {
      Require.that(occasion(record) < detectors.occasions() && detector(record) < detectors.size(),
          "a detection names an occasion or a detector that the session does not have");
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
}
