package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.Environment;
import java.time.InstantSource;
import java.util.function.LongSupplier;

/**
 * All that a node is given of the world.
 *
 * @param calendar the time of day, for the lifetimes of keys
 * @param firstSequence an INTEGRITY sequence number above any that an earlier run used; asked for at most once
 */
public record Host(Environment environment, Wire wire, InstantSource calendar, LongSupplier firstSequence) {}
