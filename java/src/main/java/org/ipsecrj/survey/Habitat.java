package org.ipsecrj.survey;

import java.util.stream.IntStream;
import org.ipsecrj.refusal.Require;

/**
 * Where activity centres may lie: square cells of one size, as in a secr mask.
 *
 * @param cells the middles of the cells
 * @param spacing the side of a cell, in metres
 */
public record Habitat(Points cells, double spacing) {
  /** Densities are given per hectare, and lengths in metres. Internal. */
  public static final double SQUARE_METRES_A_HECTARE = 1e4;

  /** Checks the spacing. */
  public Habitat {
    Require.that(spacing > 0 && Double.isFinite(spacing), "the mask's spacing must be positive");
  }

  /** The number of cells. */
  public int size() {
    return cells.size();
  }

  /** The numbers of the places that lie in no cell. The edge of a cell is in it. Internal. */
  public int[] outside(Points places) {
    PointIndex index = new PointIndex(cells);
    double half = spacing * (0.5 + 1e-9);
    return IntStream.range(0, places.size())
        .filter(i -> index.within(places.x(i), places.y(i), half) < 0).toArray();
  }

  /** The area of one cell, in hectares. */
  public double cellArea() {
    return spacing * spacing / SQUARE_METRES_A_HECTARE;
  }
}
