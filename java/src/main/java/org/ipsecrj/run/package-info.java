/** Runs simulations on threads. Internal: these types may change in any release. */
package org.ipsecrj.run;
