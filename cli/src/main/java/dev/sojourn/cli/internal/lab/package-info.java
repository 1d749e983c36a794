/**
 * A network of real nodes in network namespaces, built from a topology file. The demo, the measurements and the
 * multi-node tests all run in it.
 */
@NullMarked
package dev.sojourn.cli.internal.lab;

import org.jspecify.annotations.NullMarked;
