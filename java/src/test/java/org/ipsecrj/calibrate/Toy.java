package org.ipsecrj.calibrate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A model that is only a way to draw statistics, given coefficients. */
interface Toy extends BiFunction<double[], SplittableRandom, double[]> {
  Space PLAIN = new Space() {
    @Override
    public boolean allows(double[] beta) {
      return true;
    }

    @Override
    public DMatrixRMaj metric(double[] beta) {
      return CommonOps_DDRM.identity(beta.length);
    }

    @Override
    public double[] guess() {
      return new double[2];
    }
  };

  default <T extends Inquiry> T answer(T inquiry, SplittableRandom random) {
    while (!inquiry.done()) {
      Batch batch = inquiry.ask();
      inquiry.tell(IntStream.range(0, batch.size())
          .mapToObj(i -> apply(batch.points()[batch.point(i)], random))
          .flatMapToDouble(Arrays::stream).toArray(), 0);
    }
    return inquiry;
  }
}
