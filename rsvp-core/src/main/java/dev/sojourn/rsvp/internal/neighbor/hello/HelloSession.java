package dev.sojourn.rsvp.internal.neighbor.hello;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.RestartCap;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The Hello exchange with one neighbour (RFC 3209 section 5.3, RFC 3473 section 9.3). It answers at any time, and polls
 * only while there is something to lose.
 *
 * <p>A neighbour is up once it reflects this node's instance, and only then is its own instance held against it.
 * Otherwise each side's change of instance would look to the other like a new failure, without end.
 */
public final class HelloSession {
    /** What a session needs of its node. */
    public interface Owner {
        HelloConfig config();

        RestartConfig restart();

        /** Whether an LSP depends on the neighbour. */
        boolean sharesState();

        void send(Hello hello);

        void entered(HelloState state, String reason);

        /** The neighbour has restarted and kept its forwarding state. */
        void restarted(Duration recoveryTime);
    }

    private final Owner owner;
    private final TimerQueue timers;
    private final LongSupplier nowNs;
    private final TimerQueue.Timer poll = TimerQueue.Timer.of(this::poll);
    private final TimerQueue.Timer silence = TimerQueue.Timer.of(this::silent);
    private HelloState state = HelloState.NONE;
    private String reason = "no Hello received";
    private @Nullable RestartCap restartCap;
    private int localInstance;
    private int remoteInstance;
    private long changedNs;
    private long heardNs;
    private long watchedNs;
    private boolean polledByNeighbor;
    private long sent;
    private long received;
    private int flaps;
    private int restarts;

    public HelloSession(Owner owner, TimerQueue timers, LongSupplier nowNs, int instance) {
        this.owner = owner;
        this.timers = timers;
        this.nowNs = nowNs;
        localInstance = instance == 0 ? 1 : instance;
        changedNs = nowNs.getAsLong();
    }

    /** Starts polling, if it has not begun. */
    public void watch() {
        if (!poll.isSet()) {
            lapseIfUnused();
            request();
            watchedNs = nowNs.getAsLong();
            timers.set(poll, watchedNs + owner.config().interval().toNanos());
            if (state == HelloState.UP) {
                timers.set(silence, watchedNs + owner.config().deadNs());
            }
        }
    }

    /** Stops polling, and lets go of a neighbour that is being waited for. */
    public void stop() {
        timers.cancel(poll);
        timers.cancel(silence);
        if (state == HelloState.RESTARTING) {
            lose("no longer waiting for its restart");
        }
    }

    /**
     * Takes in a Hello. A request is answered before the owner hears of any change, so that the neighbour learns this
     * node's instance ahead of the messages that the change sets off.
     */
    public void receive(Hello hello, @Nullable RestartCap cap, Consumer<Hello> answer) {
        received++;
        lapseIfUnused();
        boolean established = state == HelloState.UP || state == HelloState.RESTARTING;
        boolean changed = established && hello.srcInstance() != remoteInstance;
        boolean restarted = changed && hello.srcInstance() != 0 && mayRestart() && cap != null && cap.recoveryMs() > 0;
        if (changed && !restarted) {
            lose("its instance changed");
        } else if (!changed && state == HelloState.UP && hello.ack() && hello.dstInstance() != localInstance) {
            lose("it reflected a wrong instance");
        }
        remoteInstance = hello.srcInstance();
        restartCap = cap;
        if (!hello.ack()) {
            sent++;
            answer.accept(new Hello(true, localInstance, remoteInstance));
        }
        boolean reflected = hello.dstInstance() == localInstance && remoteInstance != 0;
        if (restarted && cap != null) {
            restarts++;
            note(HelloState.UP, "restarted with its forwarding state");
            owner.restarted(atMostMaxWait(cap.recoveryMs()));
        } else if (state == HelloState.RESTARTING) {
            enter(HelloState.UP, "heard again, with the same instance");
        } else if (state != HelloState.UP && reflected) {
            enter(HelloState.UP, "Hellos exchanged");
        } else if (reflected || hello.dstInstance() == 0) {
            // A wrong reflection is no sign of life, so one that lasts ends as silence does.
            heardNs = nowNs.getAsLong();
        }
        polledByNeighbor |= !hello.ack() && reflected;
        if (state == HelloState.UP && poll.isSet()) {
            timers.set(silence, Math.max(heardNs, watchedNs) + owner.config().deadNs());
        }
    }

    public HelloState state() {
        lapseIfUnused();
        return state;
    }

    public HelloStatus status() {
        return new HelloStatus(
                state(),
                reason,
                Duration.ofNanos(nowNs.getAsLong() - changedNs),
                sent,
                received,
                flaps,
                restarts,
                localInstance,
                remoteInstance,
                Optional.ofNullable(restartCap));
    }

    private void poll() {
        if (!owner.sharesState()) {
            stop();
            return;
        }
        if (!polledByNeighbor || state != HelloState.UP) {
            request();
        }
        polledByNeighbor = false;
        timers.set(poll, nowNs.getAsLong() + owner.config().interval().toNanos());
    }

    private void request() {
        sent++;
        owner.send(new Hello(false, localInstance, state == HelloState.RESTARTING ? 0 : remoteInstance));
    }

    private void silent() {
        if (state == HelloState.RESTARTING) {
            lose("its restart time ran out");
        } else if (restartCap != null && mayRestart() && restartCap.restartMs() > 0) {
            timers.set(
                    silence,
                    nowNs.getAsLong() + atMostMaxWait(restartCap.restartMs()).toNanos());
            enter(HelloState.RESTARTING, "Hellos stopped");
        } else {
            lose("Hellos stopped");
        }
    }

    private boolean mayRestart() {
        return restartCap != null && owner.restart().enabled();
    }

    private Duration atMostMaxWait(long askedMs) {
        return Duration.ofMillis(Math.min(askedMs, owner.restart().maxWait().toMillis()));
    }

    private void lose(String why) {
        flaps++;
        timers.cancel(silence);
        localInstance = localInstance == -1 ? 1 : localInstance + 1;
        remoteInstance = 0;
        enter(HelloState.DOWN, why);
    }

    /** When neither side polls, silence means nothing, and what was learnt goes stale. */
    private void lapseIfUnused() {
        if (state == HelloState.UP
                && !poll.isSet()
                && nowNs.getAsLong() - heardNs > owner.config().deadNs()) {
            remoteInstance = 0;
            enter(HelloState.NONE, "no LSP is shared");
        }
    }

    private void enter(HelloState next, String why) {
        note(next, why);
        owner.entered(next, why);
    }

    private void note(HelloState next, String why) {
        state = next;
        reason = why;
        changedNs = nowNs.getAsLong();
        heardNs = changedNs;
    }
}
