package org.ipsecrj.simulate;

import java.util.Arrays;

/** Activity centres, each with its habitat cell and group. A simulation clears and refills one. */
public final class Population {
  private double[] xs = new double[64];
  private double[] ys = new double[64];
  private int[] cells = new int[64];
  private int[] groups = new int[64];
  private int size;
  private int group;

  /** Forgets every animal. */
  public void clear() {
    size = 0;
    group = 0;
  }

  /** The animals added from now on are of this group. */
  void beginGroup(int next) {
    group = next;
  }

  /** Adds an animal. */
  public void add(double x, double y, int cell) {
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
      cells = Arrays.copyOf(cells, 2 * size);
      groups = Arrays.copyOf(groups, 2 * size);
    }
    xs[size] = x;
    ys[size] = y;
    groups[size] = group;
    cells[size++] = cell;
  }

  /** The number of animals. */
  public int size() {
    return size;
  }

  /** The easting of an animal's centre. */
  public double x(int animal) {
    return xs[animal];
  }

  /** The northing of an animal's centre. */
  public double y(int animal) {
    return ys[animal];
  }

  int group(int animal) {
    return groups[animal];
  }

  /** The habitat cell whose covariates an animal has. */
  public int cell(int animal) {
    return cells[animal];
  }
}
