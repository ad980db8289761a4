package org.ipsecrj.simulate;

/**
 * What decides detection in one session at one design point.
 *
 * @param kernels the kernels that occur
 * @param ofCell which of them each habitat cell has; unused when there is only one
 * @param nontarget NT at each detector; unused without interference
 */
record Conditions(Kernel[] kernels, int[] ofCell, double[] nontarget) {
  Kernel kernel(int cell) {
    return kernels[kernels.length == 1 ? 0 : ofCell[cell]];
  }
}
