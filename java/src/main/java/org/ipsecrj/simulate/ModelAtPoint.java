package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.Distribution;

/** A model at one box point, with all that its replicates share. For one thread. */
public final class ModelAtPoint {
  private final DensitySurface[][] surfaces;
  private final Clusters[] clusters;
  private final DetectionConditions[] conditions;

  /** Takes a surface for each session and group. Clusters are null unless animals live in them. */
  ModelAtPoint(DensitySurface[][] surfaces, Clusters[] clusters, DetectionConditions[] conditions) {
    this.surfaces = surfaces;
    this.clusters = clusters;
    this.conditions = conditions;
  }

  /** The density of a session that has no groups. */
  public DensitySurface surface(int session) {
    return surfaces[session][0];
  }

  /** The expected number of animals in a session. */
  public double expected(int session) {
    double total = 0;
    for (DensitySurface surface : surfaces[session]) {
      total += surface.expected();
    }
    return total;
  }

  /** Replaces a population by one of a session. */
  public void draw(int session, Distribution distribution, SplittableRandom random,
      Population out) {
    if (clusters[session] != null) {
      clusters[session].draw(distribution, random, out);
      return;
    }
    out.clear();
    for (int group = 0; group < surfaces[session].length; group++) {
      DensitySurface surface = surfaces[session][group];
      out.beginGroup(group);
      surface.add(distribution, surface.drawSize(distribution, random), random, out);
    }
  }

  DetectionConditions conditions(int session) {
    return conditions[session];
  }
}
