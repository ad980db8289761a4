package org.ipsecrj.simulate;

/**
 * Gives each animal its kernel.
 *
 * @param distinct the kernels that occur
 * @param ofCell which of them each habitat cell has; unused when there is only one
 */
record Kernels(Kernel[] distinct, int[] ofCell) {
  Kernel cell(int cell) {
    return distinct[distinct.length == 1 ? 0 : ofCell[cell]];
  }
}
