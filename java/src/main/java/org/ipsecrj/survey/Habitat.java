package org.ipsecrj.survey;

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

  /** The area of one cell, in hectares. */
  public double cellArea() {
    return spacing * spacing / SQUARE_METRES_A_HECTARE;
  }
}
