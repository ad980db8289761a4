package org.ipsecrj.survey;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The habitats of some sessions, with an index of each that is made when first needed. Internal.
 */
public final class Habitats {
  private final List<Habitat> ofSession;
  private final Map<Habitat, PointIndex> indices = new IdentityHashMap<>();

  /** Takes the habitat of each session. Sessions that have the same object share its index. */
  public Habitats(List<Habitat> ofSession) {
    this.ofSession = List.copyOf(ofSession);
  }

  /** The number of sessions. */
  public int size() {
    return ofSession.size();
  }

  /** The habitat of a session. */
  public Habitat get(int session) {
    return ofSession.get(session);
  }

  /** The index of a session's cells. */
  public PointIndex cells(int session) {
    Habitat habitat = ofSession.get(session);
    if (!indices.containsKey(habitat)) {
      indices.put(habitat, new PointIndex(habitat.cells()));
    }
    return indices.get(habitat);
  }
}
