/** What a node knows of its own interfaces, routes and neighbours. */
@NullMarked
package dev.sojourn.dataplane.link;

import org.jspecify.annotations.NullMarked;
