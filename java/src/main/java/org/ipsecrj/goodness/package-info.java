/** Monte Carlo tests of goodness of fit. Internal: these types may change in any release. */
package org.ipsecrj.goodness;
