/**
 * Statistics that are made of the score of the likelihood: the proxies of a fit (Gallant and
 * Tauchen 1996), and checks of its assumptions. Internal: these types may change in any release.
 */
package org.ipsecrj.score;
