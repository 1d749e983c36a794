package dev.sojourn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.command.Commands;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.TopologyFile;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rtm.internal.message.RtmMessage;
import dev.sojourn.rtm.internal.message.TimingPacket;
import dev.sojourn.speaker.internal.document.Json;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
    private static final int PAIRS_IN_FILE = 5_000;
    private static final int SECONDS = 3;
    private static final Duration LONGEST_WAIT = Duration.ofMillis(1500);
    private static final int ORDINARY_FRAMES = 500_000;
    private static final Pattern ALLOCATED = Pattern.compile("\"[^\"]*timing.* allocated=(\\d+)([BKMG])");

    private final Lab lab;

    /** Where frames go in, and where they are counted. */
    private record Route(Site source, String in, Site sink, String out) {
        long received() {
            return Long.parseLong(sink.sh("cat /sys/class/net/" + out + "/statistics/rx_packets")
                    .strip());
        }

        /** The count once it has reached {@code expected}, or all that waited in the node has expired. */
        long awaitReceived(long expected) {
            long deadlineNs = System.nanoTime() + LONGEST_WAIT.toNanos();
            long count = received();
            while (count < expected && System.nanoTime() - deadlineNs < 0) {
                count = received();
            }
            return count;
        }
    }

    private RtmTransitBenchmark(Lab lab) {
        this.lab = lab;
    }

    public static void main(String[] args) throws IOException {
        Topology topology = TopologyFile.parse("the benchmark's topology", TOPOLOGY, Path.of(""));
        try (Lab lab = Lab.up(topology, "transit-" + ProcessHandle.current().pid(), System.err::println)) {
            new RtmTransitBenchmark(lab).run();
        }
    }

    private void run() throws IOException {
        sojourn("S", "lsp add timing --to 192.0.2.3 --rtm --wait");
        int label = sojourn("T", "show lsp timing").at("/0/label-in").asInt();
        lab.site("S").kill(SojournDaemon.NAME);
        lab.site("Z").kill(SojournDaemon.NAME);
        MacAddress transit = MacAddress.parse(
                lab.site("T").sh("cat /sys/class/net/to-s/address").strip());
        Route viaSojourn = new Route(lab.site("S"), "to-t", lab.site("Z"), "to-t");
        Route viaPtp4l = new Route(lab.site("M"), "to-p", lab.site("Y"), "to-p");
        Path rtm = write("rtm.pcap", i -> labelled(transit, label, PtpFrames.overEthernet(i)));
        Path ptp = write("ptp.pcap", PtpFrames::overEthernet);

        System.out.println("Warming up");
        send(viaSojourn, rtm, 10_000, 20_000);
        send(viaSojourn, rtm, 40_000, 160_000);
        int ours = highestLosslessRate("Sojourn", viaSojourn, rtm, this::relayedByTransit);
        int theirs = highestLosslessRate("ptp4l", viaPtp4l, ptp, viaPtp4l::received);
        System.out.printf("Pairs a second without loss: Sojourn %,d, ptp4l %,d%n", ours, theirs);

        long before = allocatedBytes();
        long frames = send(viaSojourn, rtm, 40_000, 200_000);
        System.out.printf("The timing thread allocated %,d bytes for %,d frames%n", allocatedBytes() - before, frames);

        Path plain = write("plain.pcap", i -> ordinary(transit, label));
        before = wakeUps();
        frames = send(viaSojourn, plain, 200_000, ORDINARY_FRAMES);
        long during = wakeUps() - before;
        before = wakeUps();
        replay(viaPtp4l, plain, 200_000, ORDINARY_FRAMES);
        System.out.printf(
                "The daemon's threads woke %,d times while %,d ordinary frames passed, and %,d times while as many took another link%n",
                during, frames, wakeUps() - before);
    }

    /** The sink's counter includes the odd Hello, which could hide a loss, so the node's own count must agree. */
    private static int highestLosslessRate(String name, Route route, Path file, LongSupplier ownCount) {
        int best = 0;
        for (int rate : RATES) {
            long offered = 2L * rate * SECONDS;
            long overheadNs = replay(route, file, 2 * rate, 0);
            long relayedBefore = ownCount.getAsLong();
            long before = route.received();
            double reached = offered / 2.0 / ((replay(route, file, 2 * rate, offered) - overheadNs) / 1e9);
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
        JsonNode rtm = sojourn("T", "show rtm timing");
        return sum(rtm.at("/lsps/0/messages"))
                - sum(rtm.path("drops"))
                - rtm.path("waiting").asLong();
    }

    private static long sum(JsonNode counts) {
        return counts.valueStream().mapToLong(JsonNode::asLong).sum();
    }

    /** Returns how many frames arrived. */
    private static long send(Route route, Path file, int framesPerSecond, long frames) {
        long before = route.received();
        replay(route, file, framesPerSecond, frames);
        return route.awaitReceived(before + frames) - before;
    }

    /** Returns the nanoseconds taken. With no frames to send it sends one pair, which shows tcpreplay's start-up. */
    private static long replay(Route route, Path file, int framesPerSecond, long frames) {
        long startNs = System.nanoTime();
        route.source()
                .sh(
                        "tcpreplay --quiet --preload-pcap --timer=nano --pps-multi=8 --pps=%d --loop=%d --limit=%d --intf1=%s %s"
                                .formatted(
                                        framesPerSecond,
                                        frames / PAIRS_IN_FILE + 1,
                                        Math.max(2, frames),
                                        route.in(),
                                        file));
        return System.nanoTime() - startNs;
    }

    private long transitPid() {
        return lab.site("T").pid(SojournDaemon.NAME).orElseThrow();
    }

    private long allocatedBytes() {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Matcher line = ALLOCATED.matcher(Shell.run(jcmd, Long.toString(transitPid()), "Thread.print", "-e")
                .checked());
        if (!line.find()) {
            throw new IllegalStateException("jcmd shows no timing thread");
        }
        return Long.parseLong(line.group(1)) << (10 * "BKMG".indexOf(line.group(2)));
    }

    private long wakeUps() throws IOException {
        long total = 0;
        try (Stream<Path> threads = Files.list(Path.of("/proc", Long.toString(transitPid()), "task"))) {
            for (Path thread : threads.toList()) {
                total += Files.readAllLines(thread.resolve("status")).stream()
                        .filter(line -> line.startsWith("voluntary_ctxt_switches"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .sum();
            }
        }
        return total;
    }

    private JsonNode sojourn(String node, String words) {
        StringWriter out = new StringWriter();
        String[] line = (words + " --json --socket " + SojournDaemon.socket(lab.site(node))).split(" ");
        if (Commands.execute(new PrintWriter(out), new PrintWriter(out), line) != 0) {
            throw new IllegalStateException(words + ": " + out);
        }
        try {
            return Json.parse(out.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path write(String name, IntFunction<ByteBuf> frames) throws IOException {
        ByteBuf pcap = Unpooled.buffer()
                .writeInt(0xA1B2_C3D4)
                .writeShort(2)
                .writeShort(4)
                .writeLong(0)
                .writeInt(0xFFFF)
                .writeInt(1);
        for (int i = 0; i < 2 * PAIRS_IN_FILE; i++) {
            ByteBuf frame = frames.apply(i);
            pcap.writeInt(0)
                    .writeInt(i)
                    .writeInt(frame.readableBytes())
                    .writeInt(frame.readableBytes())
                    .writeBytes(frame);
        }
        return Files.write(lab.site("S").file(name), ByteBufUtil.getBytes(pcap));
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
