/** The kernel's links, addresses, routes and neighbours, kept current by rtnetlink, and Sojourn's routing rules. */
@NullMarked
package dev.sojourn.linux.internal.network;

import org.jspecify.annotations.NullMarked;
