package org.ipsecrj.simulate;

/** A model at one design point, with all that its replicates share worked out. Immutable. */
public final class Scene {
  private final DensitySurface[] surfaces;
  private final Kernels[] kernels;

  Scene(DensitySurface[] surfaces, Kernels[] kernels) {
    this.surfaces = surfaces;
    this.kernels = kernels;
  }

  /** The density of one session. */
  public DensitySurface surface(int session) {
    return surfaces[session];
  }

  Kernels kernels(int session) {
    return kernels[session];
  }
}
