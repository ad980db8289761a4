package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.Interference;
import org.ipsecrj.refusal.Refusal;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/**
 * Interference on one occasion after another. It draws when each detector is disturbed before the
 * animals are sampled, and settles what is recorded afterwards. It belongs to one thread.
 */
final class Disturbance {
  private final Detectors detectors;
  private final Interference kind;
  /** When each detector is disturbed; 1 if it is not. */
  private final double[] times;
  private final boolean[] occupied;

  Disturbance(Detectors detectors, Interference kind) {
    if (!detectors.types().stream().allMatch(kind::suits)) {
      throw new Refusal("this kind of interference does not suit the detectors");
    }
    this.detectors = detectors;
    this.kind = kind;
    times = new double[detectors.size()];
    occupied = new boolean[detectors.size()];
  }

  /** Draws the times, given NT at each detector. Returns them, or null if they close nothing. */
  double[] begin(int occasion, double[] strength, SplittableRandom random) {
    for (int k = 0; kind != Interference.DEPENDENT && k < times.length; k++) {
      double hazard = strength[k] * detectors.exposure(k, occasion);
      times[k] = hazard > 0 ? Math.min(1, random.nextExponential() / hazard) : 1;
    }
    return kind.closesDetector() ? times : null;
  }

  /** Records the interference, and changes the occasion's records, which begin at {@code first}. */
  void end(int occasion, double[] strength, int first, SplittableRandom random, Captures out) {
    for (int record = out.size() - 1; record >= first; record--) {
      int k = out.detector(record);
      if (kind == Interference.EXCLUSIVE) {
        occupied[k] = true;
      } else if (kind == Interference.ERASED && times[k] < 1) {
        out.remove(record, out.count(record));
      } else if (kind == Interference.DEPENDENT) {
        int lost = 0;
        for (int detection = out.count(record); detection > 0; detection--) {
          lost += BranchFree.below(random.nextDouble(), strength[k]);
        }
        out.addNontarget(occasion, k, lost);
        out.remove(record, lost);
      }
    }
    for (int k = 0; kind != Interference.DEPENDENT && k < times.length; k++) {
      out.addNontarget(occasion, k, BranchFree.below(times[k], occupied[k] ? 0 : 1));
      occupied[k] = false;
    }
  }
}
