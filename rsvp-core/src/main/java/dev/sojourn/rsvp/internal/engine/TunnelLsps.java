package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the LSPs that succeed each other in a tunnel, and disposes of them. The tunnel says when. */
final class TunnelLsps {
    private final Node node;
    private final Tunnel tunnel;
    private final Map<Lsp, TimerQueue.Timer> retiring = new LinkedHashMap<>(2);

    /** Whether the Path carries an RRO, which it does until one has proved too large. */
    private boolean recording = true;

    TunnelLsps(Node node, Tunnel tunnel) {
        this.node = node;
        this.tunnel = tunnel;
    }

    Tunnel.Instance create(Intent intent, int lspId) {
        LspKey key = new LspKey(tunnel.session(intent.sender()), new SenderTemplate(intent.sender(), lspId));
        Lsp foreign = node.table.get(key);
        if (foreign != null) {
            // Only if another node was using an address that is now this node's.
            node.teardown.fail(foreign, RsvpError.ROUTING_LOOP, "its sender's address is this node's");
        }
        PathMessage path = template(key, intent);
        Lsp lsp = new Lsp(node, key, Role.INGRESS, path);
        lsp.tunnel = tunnel;
        node.table.add(lsp);
        node.table.setPath(lsp, path);
        node.changed(lsp);
        return new Tunnel.Instance(lsp, intent);
    }

    PathMessage template(LspKey key, Intent intent) {
        List<RsvpObject> objects = new ArrayList<>(List.of(key.session(), key.sender()));
        objects.addAll(intent.objects());
        objects.addAll(tunnel.objectsFor(key.sender()));
        if (recording) {
            objects.add(RecordRoute.EMPTY);
        }
        return new PathMessage(objects);
    }

    /** RFC 3209 section 4.4.3. */
    void stopRecording(Lsp lsp) {
        recording = false;
        List<RsvpObject> objects = new ArrayList<>(lsp.path().objects());
        objects.removeIf(RecordRoute.class::isInstance);
        lsp.path = new Stored<>(new PathMessage(objects));
        node.pathSender.resend(lsp, Send.IF_CHANGED);
    }

    /** Keeps an LSP that the traffic has left for as long as packets may still be on their way through it. */
    void retireLater(Lsp lsp) {
        TimerQueue.Timer delay = node.timer(() -> retire(lsp));
        retiring.put(lsp, delay);
        node.timers().set(delay, node.now() + node.settings.switchoverDelay().toNanos());
    }

    boolean isRetiring(Lsp lsp) {
        return retiring.containsKey(lsp);
    }

    void retireAll() {
        List.copyOf(retiring.keySet()).forEach(this::retire);
    }

    void retire(Lsp lsp) {
        TimerQueue.Timer delay = retiring.remove(lsp);
        if (delay != null) {
            node.timers().cancel(delay);
            discard(lsp, "LSP " + lsp.key.lspId() + " torn down");
        }
    }

    void discard(Lsp lsp, @Nullable String event) {
        node.teardown.remove(lsp, event);
        node.ingress.releaseLspId(lsp.key.lspId());
    }
}
