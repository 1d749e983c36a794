package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.rsvp.internal.engine.Environment;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.neighbor.Host;
import dev.sojourn.rsvp.internal.neighbor.RsvpNode;
import dev.sojourn.rsvp.internal.neighbor.Wire;
import dev.sojourn.rsvp.object.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** One run of a simulated router's RSVP process. Its timers are its own, and die with it. */
final class SimProcess implements Wire {
    private final Simulation simulation;
    private final SimNode router;
    private final List<Extension> extensions;
    private final TimerQueue timers = new TimerQueue();
    private final TimerQueue.Timer alarm = TimerQueue.Timer.of(this::ring);
    private final RsvpNode node;

    SimProcess(
            Simulation simulation,
            SimNode router,
            int run,
            List<Extension> extensions,
            Function<Host, RsvpNode> factory) {
        this.simulation = simulation;
        this.router = router;
        this.extensions = extensions;
        timers.onNewEarliest(deadlineNs -> simulation.timers().set(alarm, deadlineNs));
        RandomGenerator random = new SplittableRandom(simulation.random().nextLong());
        Environment environment =
                new Environment(router.network(), router.forwarder(), timers, simulation::nowNs, random);
        node = factory.apply(new Host(environment, this, simulation::now, () -> (long) run << Integer.SIZE));
    }

    RsvpNode node() {
        return node;
    }

    List<Extension> extensions() {
        return extensions;
    }

    TimerQueue timers() {
        return timers;
    }

    void kill() {
        timers.onNewEarliest(deadlineNs -> {});
        simulation.timers().cancel(alarm);
    }

    @Override
    public ByteBuf allocate(int capacity) {
        return Unpooled.buffer(capacity);
    }

    @Override
    public void write(IpDatagram datagram) {
        Octets bytes = Octets.readAll(datagram.content());
        datagram.release();
        router.link(datagram.envelope().interfaceIndex())
                .ifPresent(link -> link.carry(router, datagram.envelope(), bytes));
    }

    @Override
    public void flush() {
        // Each datagram is on its link as soon as it is written.
    }

    private void ring() {
        timers.advance(simulation.nowNs());
        if (timers.size() > 0) {
            simulation.timers().set(alarm, timers.nextDeadlineNs());
        } else {
            simulation.timers().cancel(alarm);
        }
    }
}
