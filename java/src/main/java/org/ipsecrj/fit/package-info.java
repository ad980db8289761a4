/**
 * Fits a model to a survey. Start from {@link org.ipsecrj.fit.Estimator}, which with the types in
 * its signatures is the public API.
 */
package org.ipsecrj.fit;
