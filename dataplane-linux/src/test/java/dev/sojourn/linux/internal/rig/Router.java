package dev.sojourn.linux.internal.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.linux.internal.ForwarderKind;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** A host with a forwarder, whose calls wait for their completion. */
public final class Router implements AutoCloseable {
    public final Host host = new Host();

    private final ForwarderKind kind;
    private final Set<String> interfaces;
    private Forwarder forwarder;

    /** The interfaces need not exist yet. */
    public Router(ForwarderKind kind, String... interfaces) {
        this.kind = kind;
        this.interfaces = Set.of(interfaces);
        start();
    }

    public void start() {
        forwarder = host.call(() -> host.dataplane.openForwarder(kind, new LabelRange(16, 9999), interfaces));
    }

    /** Lets go as a killed daemon does. */
    public void stop() {
        host.runOnLoop(forwarder::close);
    }

    public <T> T ask(Function<Forwarder, T> question) {
        return host.onLoop(() -> question.apply(forwarder));
    }

    /** Starts an installation, whose result is the failure's text, or empty. */
    public CompletableFuture<String> installing(ForwardingEntry entry) {
        CompletableFuture<String> done = new CompletableFuture<>();
        host.loop.execute(() -> forwarder.install(entry, failure -> done.complete(Objects.toString(failure, ""))));
        return done;
    }

    public CompletableFuture<String> removing(ForwardingEntry entry) {
        CompletableFuture<String> done = new CompletableFuture<>();
        host.loop.execute(() -> forwarder.remove(entry, failure -> done.complete(Objects.toString(failure, ""))));
        return done;
    }

    public void install(ForwardingEntry... entries) {
        succeed(Stream.of(entries).map(this::installing).toList());
    }

    public void remove(ForwardingEntry... entries) {
        succeed(Stream.of(entries).map(this::removing).toList());
    }

    public List<ForwardingEntry> entries() {
        return ask(Forwarder::entries);
    }

    public void dismantle() {
        host.runOnLoop(forwarder::dismantle);
    }

    private static void succeed(List<CompletableFuture<String>> changes) {
        changes.forEach(change -> assertThat(Host.result(change)).isEmpty());
    }

    @Override
    public void close() {
        stop();
        host.close();
    }
}
