package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.resource.LinkBandwidth.Claim;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.SessionAttribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The path state and the reservation state of one sender in one session. There may be a million of these, so it is its
 * own timer and its own list node, and keeps as numbers what it can.
 */
final class Lsp extends TimerQueue.Timer implements LspHandle {
    static final int NO_LABEL = -1;
    static final long NEVER = TimerQueue.NEVER;

    final Node node;
    final LspKey key;
    final Role role;
    final RefreshCohort cohort;

    /** Where {@link LspList} has it. */
    int position;

    /** The Path as received; at the ingress, what the tunnel wants signalled. */
    Stored<PathMessage> path;

    /** This sender's share of the Resv as received. */
    @Nullable
    Stored<ResvMessage> resv;

    @Nullable
    Adjacency upstream;

    @Nullable
    Adjacency downstream;

    @Nullable
    Lsp nextFromUpstream;

    @Nullable
    Lsp previousFromUpstream;

    @Nullable
    Lsp nextToDownstream;

    @Nullable
    Lsp previousToDownstream;

    /** The next older LSP that may share this one's reservation. */
    @Nullable
    Lsp sibling;

    /** Whether it is among its session's siblings, of which there are only so many. */
    boolean sharing;
    /** Whether a newer LSP has this one as its {@link #sibling}. */
    boolean hasNewerSibling;

    /** With {@link #eroPrepend}, what {@link Selection} said about the ERO to send on. */
    int eroConsumed;

    boolean eroPrepend;

    @Nullable
    IpAddress routedToward;

    /** After a change of route: the tear for the old branch, held back until the new one forwards. */
    @Nullable
    Outbound pendingTear;

    /** Its bandwidth on the outgoing link, if it has any. */
    @Nullable
    Claim<Lsp> claim;

    /** Whether the claim is in the group of its session. */
    boolean claimShared;

    int labelIn = NO_LABEL;
    int labelOut = NO_LABEL;

    /** Whether the forwarder has done its part, so that the label may be advertised. */
    boolean forwarding;

    /** Whether the last thing that happened to it was a failure. */
    boolean failed;

    boolean removed;

    /** Whether its listeners are still to hear of a change. */
    boolean dirty;

    /** Whether it has been left alone since its messages were packed. It spares each refresh a look at them. */
    boolean packed;

    /** The state under which it is counted; null before it is first published and once it is gone. */
    @Nullable
    LspState counted;

    /** Whether it must be held against changed links, settings or extensions when its timer next fires. */
    boolean recheck;

    /** Whether its Path names the old label until a Resv confirms it (RFC 3473 section 9.5). */
    Recovery recovery = Recovery.NONE;

    /** Whether its Resv is held back until a restarted or new previous hop has sent the Path. */
    boolean awaitingPath;

    int pathRefreshMs;
    int resvRefreshMs;
    long refreshAtNs = NEVER;
    long pathExpiresNs = NEVER;
    long resvExpiresNs = NEVER;
    long pathSent;
    long resvSent;

    @Nullable
    Association association;

    /** At the ingress, the tunnel that it serves; at the egress of a pair, the tunnel back. */
    @Nullable
    Tunnel tunnel;

    @Nullable
    Object @Nullable [] extensionStates;

    History history = History.EMPTY;

    @Nullable
    LspError lastError;

    // What the layer below has attached. An array would be one more wait for memory in each refresh.
    private @Nullable Object pathIn;
    private @Nullable Object resvIn;
    private @Nullable Object pathOut;
    private @Nullable Object resvOut;

    /** Which end of the outgoing link has restarted. */
    enum Recovery {
        NONE,
        THIS_NODE,
        NEXT_HOP
    }

    Lsp(Node node, LspKey key, Role role, PathMessage path) {
        this.node = node;
        this.key = key;
        this.role = role;
        this.path = new Stored<>(path);
        cohort = node.softState.joinCohort();
    }

    @Override
    public LspKey key() {
        return key;
    }

    @Override
    public @Nullable Object attachment(Slot slot) {
        return switch (slot) {
            case PATH_IN -> pathIn;
            case RESV_IN -> resvIn;
            case PATH_OUT -> pathOut;
            case RESV_OUT -> resvOut;
        };
    }

    @Override
    public void attach(Slot slot, @Nullable Object attachment) {
        switch (slot) {
            case PATH_IN -> pathIn = attachment;
            case RESV_IN -> resvIn = attachment;
            case PATH_OUT -> pathOut = attachment;
            case RESV_OUT -> resvOut = attachment;
        }
    }

    static String nameIn(PathMessage path) {
        return path.sessionAttribute().map(SessionAttribute::name).orElse("");
    }

    PathMessage path() {
        return path.get(key.session(), PathMessage::new);
    }

    ResvMessage resv() {
        return Objects.requireNonNull(resv).get(key.session(), ResvMessage::new);
    }

    NextHop previousHop() {
        return Objects.requireNonNull(upstream).neighbor;
    }

    NextHop nextHop() {
        return Objects.requireNonNull(downstream).neighbor;
    }

    RsvpInterface in() {
        return Objects.requireNonNull(upstream).via;
    }

    RsvpInterface out() {
        return Objects.requireNonNull(downstream).via;
    }

    Tunnel tunnel() {
        return Objects.requireNonNull(tunnel);
    }

    LspState state() {
        if (forwarding) {
            return LspState.UP;
        }
        return failed || removed ? LspState.DOWN : LspState.SIGNALLING;
    }

    boolean comesFrom(NextHop neighbor) {
        return upstream != null && upstream.neighbor.equals(neighbor);
    }

    boolean leavesBy(int interfaceIndex) {
        return downstream != null && downstream.neighbor.interfaceIndex() == interfaceIndex;
    }

    void note(String event) {
        note(event, null);
    }

    void note(String event, @Nullable IpAddress reporter) {
        // The LSPs of a tunnel succeed each other, and tell one story.
        if (role == Role.INGRESS) {
            tunnel().history = tunnel().history.plus(node.now(), event, reporter);
        } else {
            history = history.plus(node.now(), event, reporter);
        }
        node.changed(this);
    }

    /** Records an error that another node reported. */
    void noteReported(String messageType, ErrorSpec spec) {
        setLastError(new LspError(spec.error(), spec.node(), spec.error().text(), "", node.now()));
        note(messageType + ": " + spec.error(), spec.node());
    }

    /** Records an error that this node found. */
    void noteFound(ErrorSpec spec, String reason) {
        setLastError(new LspError(spec.error(), spec.node(), spec.error().text(), reason, node.now()));
        note(spec.error() + ": " + reason);
    }

    void setLastError(LspError error) {
        if (role == Role.INGRESS) {
            tunnel().lastError = error;
        } else {
            lastError = error;
        }
    }

    void unpack() {
        packed = false;
        path.unpack(key.session(), PathMessage::new);
        if (resv != null) {
            resv.unpack(key.session(), ResvMessage::new);
        }
    }

    void pack() {
        if (packed) {
            return;
        }
        packed = true;
        path.pack();
        if (resv != null) {
            resv.pack();
        }
    }

    @Override
    protected void fire(long nowNs) {
        node.run(this, lsp -> lsp.node.softState.due(lsp));
    }

    /** A copy of a list that is linked through the LSPs themselves. */
    static List<Lsp> chain(@Nullable Lsp first, Function<Lsp, @Nullable Lsp> next) {
        List<Lsp> all = new ArrayList<>();
        for (Lsp lsp = first; lsp != null; lsp = next.apply(lsp)) {
            all.add(lsp);
        }
        return all;
    }
}
