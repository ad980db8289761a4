package org.ipsecrj.proxy;

/** The statistics that serve as proxies. */
public enum ProxyKind {
  // Each of these is a Summary.
  LOG_N, CLOGLOG_P, LOG_L, LOG_RPSV, CLOGLOG_NT, LOG_NT,
  // Regressions on detectors.
  DETECTIONS, DISTURBED, NONTARGET_COUNT, NONTARGET_TOTALS, ANIMAL_TOTALS,
  // Regressions on animals.
  CAUGHT, RATE, SPREAD,
  // Regressions on single detections.
  ENCOUNTERS, DEVIATIONS, SHAPE,
  // For individual covariates, and for clusters.
  TRAIT, NEIGHBOURS
}
