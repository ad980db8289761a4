package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.Distribution;

/** A model at one box point, with all that its replicates share. For one thread. */
public final class ModelAtPoint {
  private final DensitySurface[] surfaces;
  private final Clusters[] clusters;
  private final DetectionConditions[] conditions;

  /** A session's clusters are null if its animals are placed independently. */
  ModelAtPoint(DensitySurface[] surfaces, Clusters[] clusters, DetectionConditions[] conditions) {
    this.surfaces = surfaces;
    this.clusters = clusters;
    this.conditions = conditions;
  }

  /** The density of one session. */
  public DensitySurface surface(int session) {
    return surfaces[session];
  }

  /** Replaces a population by one of a session. */
  public void draw(int session, Distribution distribution, SplittableRandom random,
      Population out) {
    DensitySurface surface = surfaces[session];
    if (clusters[session] == null) {
      surface.draw(distribution, surface.drawSize(distribution, random), random, out);
    } else {
      clusters[session].draw(distribution, random, out);
    }
  }

  DetectionConditions conditions(int session) {
    return conditions[session];
  }
}
