package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.net.IpPrefix;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The forwarding entries that push one tunnel's prefixes into its LSP. */
final class Steering {
    private final Node node;
    private final Consumer<String> failed;
    private List<ForwardingEntry.Push> pushes = List.of();

    /** The installs that the forwarder has not completed yet, and what waits for the last of them. */
    private int pending;

    private Runnable afterPending = () -> {};

    /** {@code failed} is told why, if the forwarder refuses an entry that is still wanted. */
    Steering(Node node, Consumer<String> failed) {
        this.node = node;
        this.failed = failed;
    }

    /** Steers these prefixes and no others into an LSP, or into none, and goes on once that holds. */
    void steer(List<IpPrefix> prefixes, @Nullable Lsp lsp, Runnable then) {
        List<ForwardingEntry.Push> before = pushes;
        pushes = lsp == null || prefixes.isEmpty() ? List.of() : pushesInto(lsp, prefixes);
        Set<IpPrefix> kept = pushes.stream().map(ForwardingEntry.Push::prefix).collect(Collectors.toSet());
        before.stream().filter(push -> !kept.contains(push.prefix())).forEach(node.labels::remove);
        afterPending = then;
        Set<ForwardingEntry.Push> installed = Set.copyOf(before);
        for (ForwardingEntry.Push push : pushes) {
            if (!installed.contains(push)) {
                pending++;
                node.restart.reclaim(push.prefix());
                node.environment.forwarder().install(push, failure -> node.run(() -> completed(push, failure)));
            }
        }
        if (pending == 0) {
            then.run();
        }
    }

    private static List<ForwardingEntry.Push> pushesInto(Lsp lsp, List<IpPrefix> prefixes) {
        int mtu = PathMtu.of(lsp, lsp.path(), ResvSender.received(lsp));
        return prefixes.stream()
                .map(prefix -> new ForwardingEntry.Push(prefix, Labels.outgoing(lsp), lsp.nextHop(), mtu))
                .toList();
    }

    private void completed(ForwardingEntry.Push push, @Nullable String failure) {
        pending--;
        if (failure != null) {
            node.count(EngineCounter.FORWARDER_FAILURE);
        }
        if (failure != null && pushes.contains(push)) {
            failed.accept("the forwarder could not steer " + push.prefix() + ": " + failure);
        } else if (pending == 0) {
            afterPending.run();
        }
    }
}
