/**
 * The likelihood of spatial capture-recapture (Borchers and Efford 2008), with its gradient. It is
 * exact where no detector closes; elsewhere it is that of the nearest type of detector that has
 * one, and is then only auxiliary. Internal: these types may change in any release.
 *
 * <p>The classes use these symbols:
 *
 * <ul>
 *   <li>x is a node of the lattice, and m(x) the expected number of animals that live there;
 *   <li>c is a class of animal, and π(c) its frequency;
 *   <li>h(k, s, x) is the hazard at detector k on occasion s, e(k, s) its effort, and
 *       H(s, x) = Σₖ e(k, s) h(k, s, x). Hazards may depend on the class, and on the history.
 * </ul>
 *
 * <p>From the top down: {@link AuxiliaryLikelihood} sums over strata, {@link SessionLikelihood}
 * over animals, {@link HistoryLikelihood} over classes, and {@link CentrePosterior} over nodes.
 */
package org.ipsecrj.likelihood;
