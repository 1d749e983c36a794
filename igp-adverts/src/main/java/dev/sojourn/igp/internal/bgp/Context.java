package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.clock.FaultLog;
import dev.sojourn.igp.internal.clock.Scheduler;
import java.util.random.RandomGenerator;

/** What all sessions of a speaker share. */
record Context(
        Ipv4Address routerId,
        Transport transport,
        Scheduler scheduler,
        RandomGenerator random,
        Counters<BgpCounter> counters,
        FaultLog<BgpCounter> faults) {}
