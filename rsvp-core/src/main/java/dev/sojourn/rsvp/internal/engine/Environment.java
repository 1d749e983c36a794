package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Network;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * The world as the engine sees it, real or simulated.
 *
 * @param timers where the engine sets its timers; whoever owns the thread advances them
 * @param clockNs the time of those timers
 * @param random the source of jitter
 */
public record Environment(
        Network network, Forwarder forwarder, TimerQueue timers, LongSupplier clockNs, RandomGenerator random) {}
