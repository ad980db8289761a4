/**
 * The maximum of a likelihood, and what lies about it: boundaries, profiles, and a check of the
 * lattice. Internal: these types may change in any release.
 */
package org.ipsecrj.optimise;
