/** How coefficients become densities and hazards: links, predictors, detection functions. */
package org.ipsecrj.model;
