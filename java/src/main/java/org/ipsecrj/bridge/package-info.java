/**
 * The only package that R calls. A request has a name and a named list of arguments, and its answer
 * is a named list; both cross as bytes in R's own serialization format. Whatever is numbered counts
 * from 1 in those lists. Start from {@link org.ipsecrj.bridge.Engine}. Internal: these types may
 * change in any release.
 */
package org.ipsecrj.bridge;
