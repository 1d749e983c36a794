package dev.sojourn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.benchmarks.load.Daemon;
import dev.sojourn.benchmarks.load.Jvm;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rtm.internal.message.RtmMessage;
import dev.sojourn.rtm.internal.message.TimingPacket;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * How many Sync and Follow_Up pairs one two-step transit node carries without loss, beside ptp4l as a transparent
 * clock; what its timing thread allocates; and whether ordinary labelled traffic reaches it. It needs root and
 * tcpreplay.
 *
 * <p>S and Z signal an LSP through T and are then stopped, so that T alone works. tcpreplay sends from S's interface,
 * and Z's interface counts what arrives. T passes a Follow_Up on only with its residence added.
 */
public final class RtmTransitBenchmark {
    private static final String TOPOLOGY = """
            config: {refresh-interval: 10m}
            nodes:
              - {name: S, router-id: 192.0.2.1}
              - {name: T, router-id: 192.0.2.2}
              - {name: Z, router-id: 192.0.2.3}
              - {name: M, ptp4l: {options: {masterOnly: 1, logSyncInterval: 2}}}
              - {name: P, ptp4l: {options: {clock_type: E2E_TC, priority1: 254, logMinDelayReqInterval: 2, announceReceiptTimeout: 100}}}
              - {name: Y, ptp4l: {options: {slaveOnly: 1}}, hold: [ptp4l]}
            links:
              - {subnet: 10.0.1.0/24, ends: {S: {rtm: two-step}, T: {rtm: two-step}}}
              - {subnet: 10.0.2.0/24, ends: {T: {rtm: two-step}, Z: {rtm: two-step}}}
              - {subnet: 10.0.3.0/24, ends: {M: {}, P: {}}}
              - {subnet: 10.0.4.0/24, ends: {P: {}, Y: {}}}
            """;
    private static final int[] RATES = {5_000, 10_000, 20_000, 40_000, 60_000, 80_000};
    private static final int SECONDS = 3;
    private static final int ORDINARY_FRAMES = 500_000;

    private final Lab lab;
    private final Daemon transit;

    private RtmTransitBenchmark(Lab lab) {
        this.lab = lab;
        transit = new Daemon(lab.site("T"));
    }

    public static void main(String[] args) throws IOException {
        try (Lab lab = Labs.up(Labs.parse(TOPOLOGY))) {
            new RtmTransitBenchmark(lab).run();
        }
    }

    private void run() throws IOException {
        new Daemon(lab.site("S")).run("lsp add timing --to 192.0.2.3 --rtm --wait");
        int label = transit.get("/v1/lsps/timing").requiredAt("/0/label-in").asInt();
        lab.site("S").kill(SojournDaemon.NAME);
        lab.site("Z").kill(SojournDaemon.NAME);
        MacAddress mac = MacAddress.parse(
                transit.site().sh("cat /sys/class/net/to-s/address").strip());
        Replay viaSojourn = new Replay(lab.site("S"), "to-t", lab.site("Z"), "to-t");
        Replay viaPtp4l = new Replay(lab.site("M"), "to-p", lab.site("Y"), "to-p");
        Path rtm = viaSojourn.write("rtm.pcap", i -> labelled(mac, label, PtpFrames.overEthernet(i)));
        Path ptp = viaPtp4l.write("ptp.pcap", PtpFrames::overEthernet);

        System.out.println("Warming up");
        viaSojourn.carry(rtm, 10_000, 20_000);
        viaSojourn.carry(rtm, 40_000, 160_000);
        int ours = highestLosslessRate("Sojourn", viaSojourn, rtm, this::relayedByTransit);
        int theirs = highestLosslessRate("ptp4l", viaPtp4l, ptp, viaPtp4l::received);
        System.out.printf("Pairs a second without loss: Sojourn %,d, ptp4l %,d%n", ours, theirs);

        Jvm jvm = transit.jvm();
        long before = jvm.allocatedBytes("timing");
        long frames = viaSojourn.carry(rtm, 40_000, 200_000);
        System.out.printf(
                "The timing thread allocated %,d bytes for %,d frames%n",
                jvm.allocatedBytes("timing") - before, frames);

        Path plain = viaSojourn.write("plain.pcap", i -> ordinary(mac, label));
        before = jvm.wakeUps();
        frames = viaSojourn.carry(plain, 200_000, ORDINARY_FRAMES);
        long during = jvm.wakeUps() - before;
        before = jvm.wakeUps();
        viaPtp4l.send(plain, 200_000, ORDINARY_FRAMES);
        System.out.printf(
                "The daemon's threads woke %,d times while %,d ordinary frames passed, and %,d times while as many took another link%n",
                during, frames, jvm.wakeUps() - before);
    }

    /** The sink's counter includes the odd Hello, which could hide a loss, so the node's own count must agree. */
    private static int highestLosslessRate(String name, Replay route, Path file, LongSupplier ownCount) {
        int best = 0;
        for (int rate : RATES) {
            long offered = 2L * rate * SECONDS;
            long startUpNs = route.send(file, 2 * rate, 2);
            long relayedBefore = ownCount.getAsLong();
            long before = route.received();
            double reached = offered / 2.0 / ((route.send(file, 2 * rate, offered) - startUpNs) / 1e9);
            long arrived = route.awaitReceived(before + offered) - before;
            long lost = Math.max(0, offered - Math.min(arrived, ownCount.getAsLong() - relayedBefore));
            System.out.printf(
                    "%-8s %,7d pairs a second (sent at %,.0f): %,d of %,d frames lost%n",
                    name, rate, reached, lost, offered);
            if (lost > 0 || reached < 0.95 * rate) {
                break;
            }
            best = rate;
        }
        return best;
    }

    /** The RTM messages that T has taken in, less those that it dropped or still holds. */
    private long relayedByTransit() {
        JsonNode rtm = transit.get("/v1/rtm?name=timing");
        return sum(rtm.requiredAt("/lsps/0/messages"))
                - sum(rtm.path("drops"))
                - rtm.path("waiting").asLong();
    }

    private static long sum(JsonNode counts) {
        return counts.valueStream().mapToLong(JsonNode::asLong).sum();
    }

    private static ByteBuf labelled(MacAddress to, int label, ByteBuf ptp) {
        TimingPacket packet = new TimingPacket();
        packet.wrapFrame(ptp);
        ByteBuf frame = withLabel(to, LabelStackEntry.of(label, 0, false, 1))
                .writeInt(LabelStackEntry.of(Label.GAL.value(), 0, true, 1));
        RtmMessage message = new RtmMessage();
        message.begin(frame, packet.type());
        message.appendSubTlv(packet.ptpType(), packet.clockIdentity(), packet.portNumber(), packet.sequenceId());
        message.setTwoStep();
        message.appendPacket(ptp, packet.index(), packet.length());
        return frame;
    }

    private static ByteBuf ordinary(MacAddress to, int label) {
        return withLabel(to, LabelStackEntry.of(label, 0, true, 64))
                .writeByte(0x45)
                .writeZero(63);
    }

    private static ByteBuf withLabel(MacAddress to, int entry) {
        ByteBuf frame = Unpooled.buffer();
        Ethernet.writeHeader(frame, to, PtpFrames.SOURCE, Ethernet.MPLS);
        return frame.writeInt(entry);
    }
}
