package org.ipsecrj.bridge;

/**
 * The constants of R's serialization format, version 2, as the manual "R Internals" describes it.
 * Each item begins with an int that holds its type and flags. Bytes are in the machine's own order.
 */
final class RFormat {
  /** "B\n", and the versions of the format, of the writer and of the oldest reader. */
  static final int HEADER_BYTES = 14;
  static final int VERSION = 2;
  static final int R_2_3_0 = 0x20300;

  static final int SYMBOL = 1;
  static final int PAIR = 2;
  static final int CHARACTERS = 9;
  static final int LOGICAL = 10;
  static final int INTEGER = 13;
  static final int DOUBLE = 14;
  static final int STRINGS = 16;
  static final int LIST = 19;
  static final int NULL = 254;
  /** A symbol that came earlier, whose number is in the bits above the type. */
  static final int REFERENCE = 255;

  static final int TYPE_BITS = 8;
  static final int TYPE_MASK = 0xff;
  static final int HAS_ATTRIBUTES = 1 << 9;
  static final int HAS_TAG = 1 << 10;
  static final int LATIN_1 = 1 << 14;
  static final int UTF_8 = 1 << 15;

  static final int NA_INTEGER = Integer.MIN_VALUE;
  static final long NA_DOUBLE = 0x7ff00000000007a2L;

  private RFormat() {
  }
}
