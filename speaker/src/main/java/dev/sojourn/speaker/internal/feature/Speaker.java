package dev.sojourn.speaker.internal.feature;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RsvpNode;
import dev.sojourn.speaker.internal.api.Routes;
import dev.sojourn.speaker.internal.config.Configuration;
import io.netty.channel.EventLoop;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** What the daemon offers its features. Call it on the signalling thread, unless a method says otherwise. */
public interface Speaker {
    /** The configuration in force; any thread may ask. */
    Configuration configuration();

    /** The signalling thread. */
    EventLoop loop();

    /** Makes another thread, on epoll. The daemon ends it after the features have stopped. */
    EventLoop newLoop(String name);

    /** Timers that fire on the signalling thread; there from {@link Feature#start} on. */
    TimerQueue timers();

    /** The time of those timers and of the engine. */
    long nowNs();

    Network network();

    Forwarder forwarder();

    /** Packet sockets that run on {@code loop}; the same object for the same loop. */
    FramePorts framePorts(EventLoop loop) throws IOException;

    /** The engine with its dealings with neighbours; there from {@link Feature#start} on. */
    RsvpNode node();

    /** The signalling engine; there from {@link Feature#start} on. */
    default RsvpEngine engine() {
        return node().engine();
    }

    /** An LSP as {@code show lsp} lists it, with the fields of every feature. */
    ObjectNode describe(LspView lsp);

    /** Sets how neighbours are dealt with; during {@link Feature#prepare} and {@link Feature#reload}. */
    void configureNeighbors(NeighborConfig config);

    /** Sets where INTEGRITY's sequence numbers start; only during {@link Feature#prepare}. */
    void useIntegritySequence(LongSupplier first);

    /** Adds an extension to the engine; only during {@link Feature#prepare}. */
    void addExtension(Extension extension);

    /** The routes of the management API. */
    Routes routes();

    /** Shows counters in {@code show counters} and in the metrics, under a kebab-case group name. */
    void addCounters(String group, Counters<?> counters);

    /**
     * Adds Prometheus metrics, named {@code sojourn_...}, whose sets of labels are bounded. The source is asked on the
     * signalling thread at each scrape, and may answer from another.
     */
    void addMetrics(Supplier<CompletableFuture<List<MetricSnapshot>>> source);

    /** Logs an event that is not about one LSP, and sends it to {@code sojourn monitor}; any thread may. */
    void publish(String type, String text);
}
