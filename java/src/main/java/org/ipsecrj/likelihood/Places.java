package org.ipsecrj.likelihood;

import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;

/**
 * The places at which a fit is asked for predictions.
 *
 * @param centres their middles
 * @param side the side of the square that each stands for; 0 if it is a point
 * @param divisions the number of nodes along the side of a square
 */
public record Places(Points centres, double side, int divisions) {
  /** Squares that are each summed at their middle, as secr's are. */
  public static Places of(Habitat cells) {
    return new Places(cells.cells(), cells.spacing(), 1);
  }

  /** The same squares, with four times the nodes. */
  Places halved() {
    return new Places(centres, side, 2 * divisions);
  }
}
