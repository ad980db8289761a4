package org.ipsecrj.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the vectors and lists that R's {@code serialize(x, NULL, xdr = FALSE, version = 2)} gives.
 */
final class RReader {
  private final ByteBuffer in;
  private final List<String> symbols = new ArrayList<>();

  private RReader(byte[] bytes) {
    in = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).position(RFormat.HEADER_BYTES);
  }

  static RValue read(byte[] bytes) {
    return new RReader(bytes).value();
  }

  private RValue value() {
    int flags = in.getInt();
    int type = flags & RFormat.TYPE_MASK;
    if (type == RFormat.NULL) {
      return RValue.NULL;
    }
    int length = in.getInt();
    Object data = switch (type) {
      case RFormat.LOGICAL, RFormat.INTEGER -> take(length * Integer.BYTES).asIntBuffer();
      case RFormat.DOUBLE -> take(length * Double.BYTES).asDoubleBuffer();
      case RFormat.STRINGS -> strings(length);
      case RFormat.LIST -> list(length);
      default -> throw new IllegalStateException("R sent an object of type " + type);
    };
    return new RValue(data, (flags & RFormat.HAS_ATTRIBUTES) == 0 ? Map.of() : attributes());
  }

  private ByteBuffer take(int bytes) {
    ByteBuffer part = in.slice(in.position(), bytes).order(in.order());
    in.position(in.position() + bytes);
    return part;
  }

  private RValue[] list(int length) {
    RValue[] elements = new RValue[length];
    for (int i = 0; i < length; i++) {
      elements[i] = value();
    }
    return elements;
  }

  private String[] strings(int length) {
    String[] strings = new String[length];
    for (int i = 0; i < length; i++) {
      strings[i] = string();
    }
    return strings;
  }

  /** NA is read as an empty string. */
  private String string() {
    boolean latin = (in.getInt() & RFormat.LATIN_1) != 0;
    byte[] bytes = new byte[Math.max(0, in.getInt())];
    in.get(bytes);
    return new String(bytes, latin ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }

  private Map<String, RValue> attributes() {
    Map<String, RValue> attributes = new HashMap<>();
    while ((in.getInt() & RFormat.TYPE_MASK) == RFormat.PAIR) {
      attributes.put(symbol(), value());
    }
    return attributes;
  }

  private String symbol() {
    int flags = in.getInt();
    if ((flags & RFormat.TYPE_MASK) == RFormat.REFERENCE) {
      return symbols.get((flags >>> RFormat.TYPE_BITS) - 1);
    }
    symbols.add(string());
    return symbols.get(symbols.size() - 1);
  }
}
