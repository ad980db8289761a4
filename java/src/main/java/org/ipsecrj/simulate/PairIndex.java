package org.ipsecrj.simulate;

import java.util.Arrays;

/** A map from animal and detector to an index, by open addressing, that allocates only to grow. */
final class PairIndex {
  /** What is given for a pair that is not there. */
  static final int ABSENT = -1;

  private static final long FIBONACCI = 0x9E3779B97F4A7C15L;

  /** A key is never 0, which marks a free slot. */
  private long[] keys = new long[1024];
  private int[] values = new int[keys.length];
  private int size;

  void clear() {
    Arrays.fill(keys, 0);
    size = 0;
  }

  /** Returns the pair's index; if it has none, gives it this one and returns {@link #ABSENT}. */
  int putIfAbsent(int animal, int detector, int index) {
    long key = key(animal, detector);
    int slot = slot(key);
    if (keys[slot] != 0) {
      return values[slot];
    }
    keys[slot] = key;
    values[slot] = index;
    if (++size > keys.length / 4) {
      grow();
    }
    return ABSENT;
  }

  /** Gives the pair this index, in place of any that it has. */
  void put(int animal, int detector, int index) {
    if (putIfAbsent(animal, detector, index) != ABSENT) {
      values[slot(key(animal, detector))] = index;
    }
  }

  int get(int animal, int detector, int otherwise) {
    int slot = slot(key(animal, detector));
    return keys[slot] == 0 ? otherwise : values[slot];
  }

  private static long key(int animal, int detector) {
    return (long) (animal + 1) << Integer.SIZE | detector;
  }

  private int slot(long key) {
    int slot = (int) (key * FIBONACCI >>> Long.numberOfLeadingZeros(keys.length - 1));
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = slot + 1 & keys.length - 1;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] != 0) {
        int slot = slot(oldKeys[old]);
        keys[slot] = oldKeys[old];
        values[slot] = oldValues[old];
      }
    }
  }
}
