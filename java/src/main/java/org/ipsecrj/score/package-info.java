/**
 * An auxiliary likelihood, whose score gives the proxies of a fit (Gallant and Tauchen 1996). It is
 * the ordinary likelihood of spatial capture-recapture, for the nearest type of detector that has
 * one. Internal: these types may change in any release.
 */
package org.ipsecrj.score;
