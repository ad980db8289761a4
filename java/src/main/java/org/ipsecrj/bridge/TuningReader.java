package org.ipsecrj.bridge;

import org.ipsecrj.calibrate.Tuning;
import org.ipsecrj.experiment.Factorial;

/** Reads the entries of R's {@code details} that tune a search. */
final class TuningReader {
  private TuningReader() {
  }

  static Tuning read(RValue details, int coefficients) {
    Tuning.Builder tuning = Tuning.builder();
    for (String name : details.names()) {
      RValue value = details.get(name);
      switch (name) {
        case "precision" -> tuning.precision(value.number());
        case "boxsize1" -> tuning.firstBox(value.numbers());
        case "boxsize2" -> tuning.laterBoxes(value.numbers());
        case "boxtype" -> tuning.relative("relative".equals(value.text()));
        case "doubling" -> tuning.doubling(value.flag());
        case "centre" -> tuning.centrePoints(value.integer());
        case "dev.max" ->
            tuning.tolerance(value.number(), value.numbers()[value.numbers().length - 1]);
        case "min.nsim" -> tuning.blockSize(value.integer());
        case "max.nsim" -> tuning.mostReplicates(value.integer());
        case "min.nbox" -> tuning.fewestBoxes(value.integer());
        case "max.nbox" -> tuning.mostBoxes(value.integer());
        case "var.nsim" -> tuning.varianceReplicates(value.integer());
        case "keep.sim" -> tuning.keepSimulations(value.flag());
        case "factorial" -> tuning.vertices("full".equals(value.text())
            ? Factorial.full(coefficients) : Factorial.half(coefficients));
        case "vertices" -> tuning.vertices(value.byRows());
        default -> throw new IllegalStateException("no setting is called " + name);
      }
    }
    return tuning.build();
  }
}
