/** Primitive arrays in and out, for R alone. Internal: these types may change in any release. */
package org.ipsecrj.bridge;
