package org.ipsecrj.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ipsecrj.likelihood.ScoreWorkspace;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.score.SessionScore;
import org.ipsecrj.series.PowerSums;
import org.ipsecrj.series.SessionBatch;
import org.ipsecrj.series.SessionTask;
import org.ipsecrj.simulate.ModelAtPoint;
import org.ipsecrj.simulate.RandomStreams;
import org.ipsecrj.simulate.Simulator;

/** Runs the simulations that a {@link SessionTask} asks for. Internal. */
public final class SessionSimulations {
  /** An item of work has about this many animals detected, so that it takes a few milliseconds. */
  private static final double ANIMALS_AN_ITEM = 2000;

  private final List<Simulator> simulators;
  private final List<SessionScore> scores;
  private final Distribution distribution;
  private final double mostAnimals;
  private final RandomStreams streams;
  private final ScoreWorkspace[] workspaces;
  private long itemsSoFar;

  /** Takes a simulator and a score for each session; see {@link SimulationSettings}. */
  public SessionSimulations(List<Simulator> simulators, List<SessionScore> scores,
      Distribution distribution, double mostAnimals, long seed, int threads) {
    this.simulators = simulators;
    this.scores = scores;
    this.distribution = distribution;
    this.mostAnimals = mostAnimals;
    streams = new RandomStreams(seed);
    workspaces = new ScoreWorkspace[threads];
    for (int thread = 0; thread < threads; thread++) {
      workspaces[thread] = new ScoreWorkspace();
    }
  }

  /** Makes the means to answer a task. */
  public TaskRunner runner(SessionTask task) {
    return new TaskRunner(task::done, () -> next(task), workspaces.length);
  }

  private SharedWork next(SessionTask task) {
    List<SessionBatch> items = new ArrayList<>();
    for (SessionBatch batch : task.ask()) {
      double animals = scores.get(batch.session()).expectedAnimals(-1);
      int most = 1 + (int) (ANIMALS_AN_ITEM / (2 + animals));
      for (int left = batch.replicates(); left > 0; left -= most) {
        items.add(
            new SessionBatch(batch.session(), batch.theta(), Math.min(left, most), batch.sums()));
      }
    }
    long first = itemsSoFar;
    itemsSoFar += items.size();
    PowerSums[] results = new PowerSums[items.size()];
    return new SharedWork(items.size()) {
      @Override
      void run(int item, int thread) {
        results[item] = simulate(items.get(item), streams.of(0, first + item), workspaces[thread]);
      }

      @Override
      void deliver() {
        for (int item = 0; item < results.length; item++) {
          items.get(item).sums().add(results[item]);
        }
        task.resume();
      }
    };
  }

  private PowerSums simulate(SessionBatch item, SplittableRandom random, ScoreWorkspace workspace) {
    Simulator simulator = simulators.get(item.session());
    SessionScore score = scores.get(item.session());
    ModelAtPoint atPoint = simulator.at(item.theta());
    SimulationSettings.checkPopulation(atPoint.expected(0), mostAnimals);
    Simulator.Worker worker = simulator.newWorker();
    PowerSums sums = item.sums().emptyCopy();
    double[] proxies = new double[score.size()];
    for (int replicate = 0; replicate < item.replicates(); replicate++) {
      score.compute(worker.simulateInRange(atPoint, distribution, random)[0], workspace, proxies);
      sums.add(proxies);
    }
    return sums;
  }
}
