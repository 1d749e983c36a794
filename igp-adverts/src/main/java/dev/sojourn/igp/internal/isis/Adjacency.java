package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import dev.sojourn.igp.internal.isis.ThreeWay.State;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The adjacency with the local router: hellos, the three-way handshake (RFC 5303) and the holding timer. */
final class Adjacency {
    private static final Logger LOG = LoggerFactory.getLogger(Adjacency.class);

    /** There is only one circuit. */
    private static final int CIRCUIT_ID = 1;

    private static final String UNCONFIRMED =
            "the router has not confirmed our hello; its end needs an IPv4 address and the same keys";

    private final Circuit circuit;
    private final Runnable listener;
    private final Timer helloTimer = Timer.of(this::sendHello);
    private final Timer holdTimer = Timer.of(() -> enter(State.DOWN, "the router's hellos stopped; is isisd running?"));
    private State state = State.DOWN;
    private @Nullable Integer neighborCircuit;
    private @Nullable String problem;

    /** The listener hears of each change of the state or the problem. */
    Adjacency(Circuit circuit, Runnable listener) {
        this.circuit = circuit;
        this.listener = listener;
    }

    State state() {
        return state;
    }

    /** Why the adjacency is not up. */
    @Nullable
    String problem() {
        return problem;
    }

    void start() {
        problem = "no hello from the router yet; is isisd running on the other end of "
                + circuit.settings().interfaceName() + "?";
        sendHello();
    }

    void stop(String reason) {
        enter(State.DOWN, reason);
        circuit.scheduler.cancel(helloTimer);
    }

    /** Asks the router to drop the adjacency in a second, instead of after the usual holding time. */
    void sayGoodbye() {
        send(1);
    }

    void receive(Hello hello) {
        String objection = objectionTo(hello);
        if (objection != null) {
            reject(IsisCounter.HELLOS_REJECTED, objection);
            return;
        }
        ThreeWay threeWay = hello.threeWay();
        neighborCircuit = threeWay == null ? null : threeWay.circuit();
        circuit.scheduler.set(holdTimer, Duration.ofSeconds(hello.holdingTimeS()));
        State next = threeWay == null ? State.UP : state.after(threeWay.state());
        if (next != state) {
            enter(next, next == State.UP ? null : UNCONFIRMED);
        }
    }

    void reject(IsisCounter counter, String cause) {
        circuit.faults.report(counter, cause);
        if (state != State.UP && !cause.equals(problem)) {
            problem = cause;
            listener.run();
        }
    }

    /** ISO 10589 section 8.2.4.2 and RFC 5303 section 3.2. */
    private @Nullable String objectionTo(Hello hello) {
        IsisSettings settings = circuit.settings();
        ThreeWay threeWay = hello.threeWay();
        if (!hello.source().equals(settings.router())) {
            return "hellos come from " + hello.source() + ", but isis.router is " + settings.router();
        }
        if ((hello.levels() & settings.level().number()) == 0) {
            return "the router does not run level " + settings.level().number() + " on this link; check isis.level";
        }
        if (settings.level() == Level.ONE
                && !hello.areas().contains(settings.net().area())) {
            return "the router is not in the area of " + settings.net();
        }
        if (threeWay != null && !threeWay.isMeantFor(settings.system(), CIRCUIT_ID)) {
            return "the router's hello is meant for another system or circuit";
        }
        return null;
    }

    private void enter(State next, @Nullable String reason) {
        if (next == State.UP) {
            LOG.info("IS-IS adjacency with {} is up", circuit.settings().router());
        } else if (state == State.UP) {
            circuit.counters.increment(IsisCounter.ADJACENCY_LOSSES);
            LOG.info(
                    "IS-IS adjacency with {} is down: {}",
                    circuit.settings().router(),
                    next == State.DOWN ? reason : "the router restarted");
        }
        state = next;
        problem = reason;
        if (next == State.DOWN) {
            neighborCircuit = null;
            circuit.scheduler.cancel(holdTimer);
        }
        // The hello goes first: the router takes no other PDU until its own side is up.
        sendHello();
        listener.run();
    }

    private void sendHello() {
        send(circuit.settings().holdingTimeS());
        circuit.scheduler.set(helloTimer, circuit.settings().helloInterval());
    }

    private void send(int holdingTimeS) {
        IsisSettings settings = circuit.settings();
        ThreeWay threeWay =
                new ThreeWay(state, CIRCUIT_ID, state == State.DOWN ? null : settings.router(), neighborCircuit);
        Hello hello = new Hello(
                settings.level().number(),
                settings.system(),
                holdingTimeS,
                List.of(settings.net().area()),
                threeWay);
        circuit.send(hello.encode(circuit.routerId, settings.helloKeys()));
    }
}
