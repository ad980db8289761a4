package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.Distribution;

/** A model at one box point, with all that its replicates share. For one thread. */
public final class ModelAtPoint {
  private final DensitySurface[][] surfaces;
  /** The part of each surface that is in range of the detectors. */
  private final DensitySurface[][] inRange;
  private final Clusters[] clusters;
  private final DetectionConditions[] conditions;

  /** Takes surfaces for each session and group. Clusters are null unless animals live in them. */
  ModelAtPoint(DensitySurface[][] surfaces, DensitySurface[][] inRange, Clusters[] clusters,
      DetectionConditions[] conditions) {
    this.surfaces = surfaces;
    this.inRange = inRange;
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
    draw(session, surfaces[session], distribution, random, out);
  }

  /** The same, less any animals that are too far away to be detected. */
  void drawInRange(int session, Distribution distribution, SplittableRandom random,
      Population out) {
    draw(session, (distribution == Distribution.EVEN ? surfaces : inRange)[session], distribution,
        random, out);
  }

  private void draw(int session, DensitySurface[] parts, Distribution distribution,
      SplittableRandom random, Population out) {
    if (clusters[session] != null) {
      clusters[session].draw(distribution, random, out);
      return;
    }
    out.clear();
    for (int group = 0; group < parts.length; group++) {
      int size = parts[group].drawSizeAsPartOf(surfaces[session][group], distribution, random);
      out.beginGroup(group);
      parts[group].add(distribution, size, random, out);
    }
  }

  DetectionConditions conditions(int session) {
    return conditions[session];
  }
}
