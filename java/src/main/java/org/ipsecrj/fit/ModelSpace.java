package org.ipsecrj.fit;

import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;

/**
 * A model's coefficients as a search sees them. A step is measured by the mean square of its effect
 * on each parameter over the rows of that parameter's design, times the parameter's number of
 * coefficients, so that a corner of a box changes a parameter by about the box's half-width.
 */
record ModelSpace(Model model, Supplier<double[]> guesser) implements ParameterSpace {
  @Override
  public boolean allows(double[] beta) {
    return model.allows(beta);
  }

  @Override
  public double[] guess() {
    return guesser.get();
  }

  @Override
  public DMatrixRMaj metric(double[] beta) {
    DMatrixRMaj metric = new DMatrixRMaj(beta.length, beta.length);
    for (Parameter parameter : model.parameters()) {
      Predictor predictor = model.predictor(parameter);
      int first = model.first(parameter);
      int rows = predictor.design().rows();
      double unit = predictor.meanUnit(beta, first);
      double weight = predictor.size() / (unit * unit * rows);
      for (int row = 0; row < rows; row++) {
        for (int j = 0; j < predictor.size(); j++) {
          for (int k = 0; predictor.covariate(row, j) != 0 && k < predictor.size(); k++) {
            metric.add(first + j, first + k,
                weight * predictor.covariate(row, j) * predictor.covariate(row, k));
          }
        }
      }
    }
    return metric;
  }
}
