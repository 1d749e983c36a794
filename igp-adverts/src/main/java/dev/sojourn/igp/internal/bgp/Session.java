package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state machine of RFC 4271 section 8 for one TCP connection. A new connection gets a new session. */
final class Session implements Transport.Listener {
    /** The "large value" of section 8.2.2. */
    private static final Duration OPEN_HOLD_TIME = Duration.ofMinutes(4);

    private final Context context;
    private final Open local;
    private final PeerSettings peer;
    private final Owner owner;
    private final ByteBuf stream = Unpooled.buffer();
    private final Timer holdTimer =
            Timer.of(() -> fail(new SessionError(ErrorCode.HOLD_TIMER_EXPIRED, "the peer fell silent")));
    private final Timer keepaliveTimer = Timer.of(this::sendKeepalive);
    private State state = State.CONNECT;
    private Transport.@Nullable Connection connection;
    private @Nullable Peering peering;

    /** In the order in which a session passes through them; the first is also the last. */
    enum State {
        IDLE,
        CONNECT,
        OPEN_SENT,
        OPEN_CONFIRM,
        ESTABLISHED
    }

    /** Whom the session works for. */
    interface Owner {
        /** An acceptable OPEN has come: the time to resolve a collision. */
        void opened(Session session, Peering peering) throws SessionError;

        void established(Session session);

        void updated(Update update) throws SessionError;

        void writable();

        void ended(Session session, String reason);
    }

    Session(Context context, long localAs, PeerSettings peer, Owner owner) {
        this.context = context;
        this.peer = peer;
        this.owner = owner;
        local = new Open(localAs, (int) peer.holdTime().toSeconds(), context.routerId(), true, true);
    }

    State state() {
        return state;
    }

    /** Known from OpenConfirm on. */
    Peering peering() {
        return Objects.requireNonNull(peering);
    }

    boolean isWritable() {
        return connection != null && connection.isWritable();
    }

    void sendUpdate(ByteBuf message) {
        context.counters().increment(BgpCounter.UPDATES_SENT);
        send(message);
    }

    /** Tells the peer why, and closes the connection. */
    void fail(SessionError error) {
        if (connection != null) {
            context.counters().increment(BgpCounter.NOTIFICATIONS_SENT);
            send(error.notification());
        }
        closed("sent " + error.getMessage());
    }

    @Override
    public void connected(Transport.Connection opened) {
        if (state != State.CONNECT) {
            opened.close();
            return;
        }
        connection = opened;
        state = State.OPEN_SENT;
        context.scheduler().set(holdTimer, OPEN_HOLD_TIME);
        send(local.encode());
    }

    @Override
    public void received(ByteBuf octets) {
        if (state == State.IDLE) {
            return;
        }
        stream.discardReadBytes().writeBytes(octets.slice());
        try {
            while (state != State.IDLE) {
                MessageType.Message message = MessageType.read(stream);
                if (message == null) {
                    return;
                }
                handle(message.type(), message.body());
            }
        } catch (SessionError e) {
            if (!e.isCollision()) {
                context.counters().increment(BgpCounter.PROTOCOL_ERRORS);
            }
            fail(e);
        }
    }

    @Override
    public void writable() {
        if (state == State.ESTABLISHED) {
            owner.writable();
        }
    }

    @Override
    public void closed(String reason) {
        if (state == State.IDLE) {
            return;
        }
        state = State.IDLE;
        context.scheduler().cancel(holdTimer, keepaliveTimer);
        Transport.Connection ended = connection;
        connection = null;
        if (ended != null) {
            ended.close();
        }
        owner.ended(this, reason);
    }

    private void handle(MessageType type, ByteBuf body) throws SessionError {
        if (type == MessageType.NOTIFICATION) {
            context.counters().increment(BgpCounter.NOTIFICATIONS_RECEIVED);
            closed("received " + ErrorCode.describe(body));
        } else if (type == MessageType.OPEN && state == State.OPEN_SENT) {
            receiveOpen(Open.read(body));
        } else if (type == MessageType.KEEPALIVE && state != State.OPEN_SENT) {
            restartHoldTimer();
            if (state == State.OPEN_CONFIRM) {
                state = State.ESTABLISHED;
                owner.established(this);
            }
        } else if (type == MessageType.UPDATE && state == State.ESTABLISHED) {
            restartHoldTimer();
            context.counters().increment(BgpCounter.UPDATES_RECEIVED);
            owner.updated(UpdateReader.read(
                    body,
                    peering(),
                    (counter, cause) ->
                            context.faults().report(counter, "UPDATE from " + peer.address() + ": " + cause)));
        } else {
            throw new SessionError(ErrorCode.UNEXPECTED_MESSAGE, type + " in state " + state);
        }
    }

    private void receiveOpen(Open remote) throws SessionError {
        remote.check(local, peer.remoteAs());
        peering = new Peering(local, remote, Objects.requireNonNull(connection).localAddress());
        owner.opened(this, peering);
        state = State.OPEN_CONFIRM;
        restartHoldTimer();
        sendKeepalive();
    }

    private void restartHoldTimer() {
        if (peering().holdTime().isZero()) {
            context.scheduler().cancel(holdTimer);
        } else {
            context.scheduler().set(holdTimer, peering().holdTime());
        }
    }

    private void sendKeepalive() {
        if (!peering().holdTime().isZero()) {
            context.scheduler().set(keepaliveTimer, peering().holdTime().dividedBy(3));
        }
        // Behind a backlog, a keepalive would say nothing new and only lengthen it.
        if (isWritable()) {
            send(MessageType.KEEPALIVE.frame(Unpooled.EMPTY_BUFFER));
        }
    }

    private void send(ByteBuf message) {
        if (connection != null) {
            connection.send(message);
        }
    }
}
