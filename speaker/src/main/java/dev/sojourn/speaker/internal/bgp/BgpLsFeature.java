package dev.sojourn.speaker.internal.bgp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.bgp.BgpCounter;
import dev.sojourn.igp.internal.bgp.BgpLsSpeaker;
import dev.sojourn.igp.internal.bgp.BgpSettings;
import dev.sojourn.igp.internal.bgp.NettyTransport;
import dev.sojourn.igp.internal.bgp.PeerSettings;
import dev.sojourn.igp.internal.bgp.PeerStatus;
import dev.sojourn.igp.internal.clock.LoopAlarm;
import dev.sojourn.igp.internal.isis.IsisSettings;
import dev.sojourn.igp.internal.isis.Level;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.isis.IsisFeature;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the BGP-LS speaker on the topology thread. */
public final class BgpLsFeature implements Feature<Optional<BgpSettings>> {
    private static final Logger LOG = LoggerFactory.getLogger(BgpLsFeature.class);

    private final TopologyFeature topology;
    private final IsisFeature isis;
    private final Counters<BgpCounter> counters = new Counters<>(BgpCounter.class);
    private @Nullable Running running;
    private @Nullable Listening listening;

    private record Running(BgpLsSpeaker speaker, NettyTransport transport, Runnable databaseListener) {}

    private record Listening(InetSocketAddress address, Channel channel) {}

    public BgpLsFeature(TopologyFeature topology, IsisFeature isis) {
        this.topology = topology;
        this.isis = isis;
    }

    @Override
    public Optional<BgpSettings> read(ConfigFile file) {
        return file.root().sectionUnlessOff("bgp-ls").map(BgpSection::read);
    }

    @Override
    public void start(Optional<BgpSettings> settings, Speaker daemon) throws IOException {
        daemon.addCounters("bgp-ls", counters);
        daemon.routes().addLater("GET", "/v1/bgp-ls", _ -> describe());
        reload(settings, daemon);
    }

    @Override
    public void reload(Optional<BgpSettings> settings, Speaker daemon) throws IOException {
        if (settings.isEmpty()) {
            end(() -> topology.database().remove(Source.BGP_LS));
            return;
        }
        if (running == null) {
            running = begin(daemon.configuration().routerId());
        }
        BgpLsSpeaker speaker = running.speaker;
        Level level =
                daemon.configuration().settings(isis).map(IsisSettings::level).orElse(Level.TWO);
        topology.loop().execute(() -> speaker.configure(settings.get(), level.number()));
        listen(running, settings.get());
    }

    @Override
    public void stop(Configuration.Shutdown how) {
        end(() -> {});
    }

    private Running begin(Ipv4Address routerId) {
        EventLoop loop = topology.loop();
        NettyTransport transport = new NettyTransport(loop, EpollSocketChannel::new, EpollServerSocketChannel::new);
        BgpLsSpeaker speaker = new BgpLsSpeaker(
                routerId, topology.database(), transport, LoopAlarm.schedulerOn(loop), new Random(), counters);
        Runnable listener = () -> loop.execute(speaker::databaseChanged);
        topology.database().addListener(listener);
        // A source with a status counts as configured, also for LSPs that come with this same configuration.
        topology.database().setStatus(Source.BGP_LS, "starting");
        return new Running(speaker, transport, listener);
    }

    private void listen(Running bgp, BgpSettings settings) throws IOException {
        InetSocketAddress address = settings.listen();
        if (listening != null && listening.address.equals(address)) {
            return;
        }
        stopListening();
        if (address == null) {
            return;
        }
        ChannelFuture bound = bgp.transport.listen(address, bgp.speaker).awaitUninterruptibly();
        if (bound.isSuccess()) {
            listening = new Listening(address, bound.channel());
            return;
        }
        String problem = "BGP-LS cannot listen on %s: %s; set bgp-ls.listen to another address or port, or to off"
                .formatted(NetUtil.toSocketAddressString(address), NettyTransport.describe(bound.cause()));
        // FRR's bgpd may have the usual port, and sessions that we open do not need it.
        if (!address.equals(BgpSection.EVERYWHERE) || settings.peers().stream().anyMatch(PeerSettings::passive)) {
            throw new IOException(problem, bound.cause());
        }
        LOG.warn("{}", problem);
    }

    private void stopListening() {
        if (listening != null) {
            listening.channel.close().awaitUninterruptibly();
            listening = null;
        }
    }

    /** Returns when the peers have been told and {@code afterwards} has run on the speaker's thread. */
    private void end(Runnable afterwards) {
        if (running != null) {
            stopListening();
            topology.database().removeListener(running.databaseListener);
            topology.loop().execute(running.speaker::stop);
            topology.loop().submit(afterwards).syncUninterruptibly();
            running = null;
        }
    }

    private CompletableFuture<JsonNode> describe() {
        if (running == null) {
            return CompletableFuture.completedFuture(Json.array());
        }
        return CompletableFuture.supplyAsync(running.speaker::status, topology.loop())
                .thenApply(peers -> Json.array()
                        .addAll(peers.stream().map(BgpLsFeature::describe).toList()));
    }

    private static JsonNode describe(PeerStatus peer) {
        ObjectNode json = Json.object()
                .put("address", peer.settings().address().toString())
                .put("remote-as", peer.settings().remoteAs())
                .put("state", peer.state())
                .put("sent", peer.sent())
                .put("received", peer.received());
        if (peer.uptime() != null) {
            json.put("uptime-s", peer.uptime().toSeconds());
        }
        if (peer.lastError() != null) {
            json.put("last-error", peer.lastError());
        }
        return json;
    }
}
