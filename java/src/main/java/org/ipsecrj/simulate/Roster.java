package org.ipsecrj.simulate;

/** The animals at risk, each with its kernel and the detectors in its range. Reused. */
final class Roster {
  private Population animals;
  private Kernel[] kernels = new Kernel[0];
  private int[][] lists = new int[0][];
  private int[] listSizes = new int[0];
  private double[] weights = new double[0];
  private final AliasTable picker = new AliasTable();
  private double rate;
  private long pairs;

  /** Enrols a population, whose cells index the kernels. */
  void enrol(Population population, Conditions conditions) {
    animals = population;
    if (kernels.length < size()) {
      kernels = new Kernel[size() + size() / 4];
      lists = new int[kernels.length][];
      listSizes = new int[kernels.length];
      weights = new double[kernels.length];
    }
    rate = 0;
    pairs = 0;
    for (int animal = 0; animal < size(); animal++) {
      Kernel kernel = conditions.kernel(animals.cell(animal));
      Neighbours near = kernel.table().near(animals.x(animal), animals.y(animal));
      // A store of a reference costs the collector's barrier, and mostly it would change nothing.
      if (kernels[animal] != kernel) {
        kernels[animal] = kernel;
      }
      lists[animal] = near.columns();
      listSizes[animal] = near.size();
      weights[animal] = kernel.scale() * near.mass();
      rate += weights[animal];
      pairs += near.size() + 1;
    }
    if (rate > 0) {
      picker.build(weights, size(), rate);
    }
  }

  int size() {
    return animals.size();
  }

  /** A bound on the hazard of all animals at all detectors together, at an effort of 1. */
  double rate() {
    return rate;
  }

  /** About the number of animal-detector pairs that are in range. */
  long pairs() {
    return pairs;
  }

  /** Picks an animal in proportion to its bound, using the upper half of the random bits. */
  int pick(long bits) {
    return picker.pick(bits);
  }

  /** Picks an entry of an animal's neighbours in proportion to its bound. */
  int pickNeighbour(int animal, int bits) {
    return Neighbours.pick(lists[animal], listSizes[animal], bits);
  }

  double x(int animal) {
    return animals.x(animal);
  }

  double y(int animal) {
    return animals.y(animal);
  }

  Kernel kernel(int animal) {
    return kernels[animal];
  }

  Neighbours neighbours(int animal) {
    return kernels[animal].table().near(x(animal), y(animal));
  }
}
