package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.clock.VirtualTime;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Speakers on virtual time, joined by connections that a test can stall, cut or play by hand. */
final class Internet {
    final VirtualTime time = new VirtualTime();
    private final Map<IpAddress, Router> routers = new HashMap<>();

    /** Router n, at 192.0.2.n. */
    final class Router implements Transport {
        final Ipv4Address id;
        final TeDatabase database;
        final Counters<BgpCounter> counters = new Counters<>(BgpCounter.class);
        final BgpLsSpeaker speaker;
        final List<End> ends = new ArrayList<>();
        final List<Long> attemptsS = new ArrayList<>();

        Router(int number) {
            id = Sketch.id(number);
            database = new TeDatabase(id);
            speaker = new BgpLsSpeaker(id, database, this, time.scheduler(), new Random(number), counters);
            database.addListener(speaker::databaseChanged);
            routers.put(id, this);
        }

        Router configure(long as, PeerSettings... peers) {
            speaker.configure(new BgpSettings(as, null, 0, List.of(peers)), 2);
            return this;
        }

        PeerStatus peer() {
            return speaker.status().getFirst();
        }

        @Override
        public void connect(PeerSettings peer, Listener listener) {
            attemptsS.add(time.scheduler().since(0).toSeconds());
            time.post(() -> {
                Router far = routers.get(peer.address());
                Listener accepted = far == null ? null : far.speaker.accept(id);
                if (accepted == null) {
                    listener.closed("cannot connect: Connection refused");
                    return;
                }
                End near = new End(this, listener);
                near.far = new End(far, accepted);
                near.far.far = near;
                listener.connected(near);
                accepted.connected(near.far);
            });
        }

        /** A connection whose other end is the test. */
        End answer(int from) {
            End end = new End(this, speaker.accept(Sketch.id(from)));
            end.listener.connected(end);
            return end;
        }
    }

    /** One end of a connection. */
    final class End implements Transport.Connection {
        final Router router;
        final Transport.Listener listener;
        final List<String> sent = new ArrayList<>();

        @Nullable
        End far;

        boolean writable = true;
        boolean closed;

        End(Router router, Transport.Listener listener) {
            this.router = router;
            this.listener = listener;
            router.ends.add(this);
        }

        void receive(String hex) {
            listener.received(Hex.buffer(hex));
        }

        /** The type and body of the last message. */
        String last() {
            return sent.getLast().substring(36);
        }

        @Override
        public IpAddress localAddress() {
            return router.id;
        }

        @Override
        public void send(ByteBuf octets) {
            sent.add(ByteBufUtil.hexDump(octets));
            End receiver = far;
            if (receiver != null) {
                time.post(() -> receiver.listener.received(octets));
            }
        }

        @Override
        public boolean isWritable() {
            return writable;
        }

        @Override
        public void close() {
            closed = true;
            End receiver = far;
            if (receiver != null) {
                time.post(() -> receiver.listener.closed("the peer closed the connection"));
            }
        }
    }

    Router router(int number) {
        return new Router(number);
    }

    static PeerSettings active(int number, long as) {
        return Samples.peer(Sketch.id(number), 179, as, false, 1000);
    }

    static PeerSettings passive(int number, long as) {
        return Samples.peer(Sketch.id(number), 179, as, true, 1000);
    }
}
