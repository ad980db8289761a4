package org.ipsecrj.simulate;

import org.ipsecrj.survey.Detectors;

/**
 * The effort of one occasion, in the form that thinning needs.
 *
 * @param number the occasion, from 0
 * @param effort the greatest effort of any detector
 * @param dilution for each detector, that effort over its own; 1 if it is not in use
 * @param open for each detector, 1 if it is in use and otherwise 0
 */
record Occasion(int number, double effort, double[] dilution, int[] open) {
  static Occasion[] allOf(Detectors detectors) {
    Occasion[] occasions = new Occasion[detectors.occasions()];
    for (int s = 0; s < occasions.length; s++) {
      double most = 0;
      for (int k = 0; k < detectors.size(); k++) {
        most = Math.max(most, detectors.effort(k, s));
      }
      double[] dilution = new double[detectors.size()];
      int[] open = new int[detectors.size()];
      for (int k = 0; k < dilution.length; k++) {
        double effort = detectors.effort(k, s);
        dilution[k] = effort > 0 ? Math.min(1e100, most / effort) : 1;
        open[k] = effort > 0 ? 1 : 0;
      }
      occasions[s] = new Occasion(s, most, dilution, open);
    }
    return occasions;
  }
}
