package org.ipsecrj.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.SessionModel;

/**
 * The score uᵢₛ of each animal i in each session s, and what follows from their products.
 *
 * <p>The animals are a Poisson process, so the variance of the whole score is the expectation of
 * Σᵢ(Σₛuᵢₛ)(Σₛuᵢₛ)'. The part J of products within a session estimates the information, from one
 * pass over the data. The likelihood takes the rest, C, to be 0. Where the same animals live
 * through several sessions it is not, and the sandwich formula adds J⁻¹CJ⁻¹ to the covariance.
 */
public final class AnimalScores {
  /** So much of the metric is added to J, since no animal informs a density of 0. */
  private static final double RIDGE = 0.02;

  private final int size;
  private final List<Score> scores = new ArrayList<>();
  private final DMatrixRMaj covariance;

  /** The elements of one score that are not 0. */
  private record Score(int session, int animal, int[] places, double[] values) {
    void addProduct(Score other, DMatrixRMaj sum) {
      for (int j = 0; j < places.length; j++) {
        for (int k = 0; k < other.places.length; k++) {
          sum.add(places[j], other.places[k], values[j] * other.values[k]);
        }
      }
    }
  }

  /** Scores the animals at some coefficients, whose metric and penalty are given. */
  public AnimalScores(
      AuxiliaryLikelihood likelihood, double[] beta, DMatrixRMaj metric, Penalty penalty) {
    size = beta.length;
    SeriesData data = likelihood.data();
    ScoreWorkspace workspace = new ScoreWorkspace();
    for (int i = 0; i < data.strata().size(); i++) {
      SessionModel own = data.strata().get(i);
      int s = own.session();
      workspace.forEachScore(likelihood.of(i, beta), data.captures(s), (local, animal) -> {
        double[] whole = new double[size];
        own.addGradient(local, whole);
        int[] places = IntStream.range(0, size).filter(j -> whole[j] != 0).toArray();
        double[] values = Arrays.stream(places).mapToDouble(j -> whole[j]).toArray();
        scores.add(new Score(s, animal, places, values));
      });
    }
    DMatrixRMaj within = new DMatrixRMaj(size, size);
    CommonOps_DDRM.scale(RIDGE, metric, within);
    penalty.apply(beta, new double[size], within);
    scores.forEach(score -> score.addProduct(score, within));
    covariance = CheckedSolver.inverse(within);
  }

  /** The inverse of J. */
  public DMatrixRMaj covariance() {
    return covariance;
  }

  /**
   * The covariance that recurring animals add.
   *
   * @param identities for each session, a number for each animal, which it has in every session
   * @param counted whether the products of two different sessions count
   */
  public DMatrixRMaj ofRecurrence(List<int[]> identities, BiPredicate<Integer, Integer> counted) {
    Collection<List<Score>> animals = scores.stream().collect(Collectors.groupingBy(
        score -> identities.get(score.session())[score.animal()], TreeMap::new,
        Collectors.toList())).values();
    DMatrixRMaj between = new DMatrixRMaj(size, size);
    for (List<Score> own : animals) {
      for (Score one : own) {
        for (Score other : own) {
          if (one.session() != other.session() && counted.test(one.session(), other.session())) {
            one.addProduct(other, between);
          }
        }
      }
    }
    return Matrices.sandwich(covariance, between);
  }
}
