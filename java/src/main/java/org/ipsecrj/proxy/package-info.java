/** Statistics of a data set. Internal: these types may change in any release. */
package org.ipsecrj.proxy;
