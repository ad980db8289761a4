package org.ipsecrj.simulate;

/** A model at one design point, with all that its replicates share worked out. Immutable. */
public final class Scene {
  private final DensitySurface[] surfaces;
  private final Conditions[] conditions;

  Scene(DensitySurface[] surfaces, Conditions[] conditions) {
    this.surfaces = surfaces;
    this.conditions = conditions;
  }

  /** The density of one session. */
  public DensitySurface surface(int session) {
    return surfaces[session];
  }

  Conditions conditions(int session) {
    return conditions[session];
  }
}
