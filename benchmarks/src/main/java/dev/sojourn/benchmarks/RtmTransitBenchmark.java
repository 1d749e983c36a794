package dev.sojourn.benchmarks;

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
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;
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
    private static final int[] RATES = {5_000, 10_000, 20_000, 30_000, 40_000, 60_000, 80_000};
    private static final int PAIRS_IN_FILE = 5_000;
    private static final int SECONDS = 3;
    private static final int ORDINARY_FRAMES = 1_000_000;
    private static final Pattern ALLOCATED = Pattern.compile("\"[^\"]*timing.* allocated=(\\d+)([BKMG])");

    private final Lab lab;

    /** Where frames go in, and where they are counted. */
    private record Route(Site source, String in, Site sink, String out) {
        long received() {
            return Long.parseLong(sink.sh("cat /sys/class/net/" + out + "/statistics/rx_packets")
                    .strip());
        }
    }

    private RtmTransitBenchmark(Lab lab) {
        this.lab = lab;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Topology topology = TopologyFile.parse("the benchmark's topology", TOPOLOGY, Path.of(""));
        try (Lab lab = Lab.up(topology, "transit-" + ProcessHandle.current().pid(), System.err::println)) {
            new RtmTransitBenchmark(lab).run();
        }
    }

    private void run() throws IOException, InterruptedException {
        sojourn("S", "lsp add timing --to 192.0.2.3 --rtm --wait");
        int label = Json.parse(sojourn("T", "show lsp timing --json"))
                .at("/0/label-in")
                .asInt();
        lab.site("S").kill(SojournDaemon.NAME);
        lab.site("Z").kill(SojournDaemon.NAME);
        MacAddress transit = MacAddress.parse(
                lab.site("T").sh("cat /sys/class/net/to-s/address").strip());
        Route viaSojourn = new Route(lab.site("S"), "to-t", lab.site("Z"), "to-t");
        Route viaPtp4l = new Route(lab.site("M"), "to-p", lab.site("Y"), "to-p");
        Path rtm = write("rtm.pcap", i -> labelled(transit, label, ptp(i)));
        Path ptp = write("ptp.pcap", RtmTransitBenchmark::ptp);

        System.out.println("Warming up");
        send(viaSojourn, rtm, 20_000, 400_000);
        int ours = highestLosslessRate("Sojourn", viaSojourn, rtm);
        int theirs = highestLosslessRate("ptp4l", viaPtp4l, ptp);
        System.out.printf("Pairs a second without loss: Sojourn %,d, ptp4l %,d%n", ours, theirs);

        long before = allocatedBytes();
        long frames = send(viaSojourn, rtm, 40_000, 400_000);
        System.out.printf("The timing thread allocated %,d bytes for %,d frames%n", allocatedBytes() - before, frames);

        ordinaryTraffic(viaSojourn, write("plain.pcap", i -> ordinary(transit, label)));
    }

    private static int highestLosslessRate(String name, Route route, Path file) throws InterruptedException {
        int best = 0;
        for (int rate : RATES) {
            long offered = 2L * rate * SECONDS;
            long startNs = System.nanoTime();
            replay(route, file, 2 * rate, 0);
            long overheadNs = System.nanoTime() - startNs;
            long before = route.received();
            startNs = System.nanoTime();
            replay(route, file, 2 * rate, offered);
            double reached = offered / 2.0 / ((System.nanoTime() - startNs - overheadNs) / 1e9);
            long lost = Math.max(0, offered - (settled(route) - before));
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

    private void ordinaryTraffic(Route route, Path file) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        long before = wakeUps();
        long forwarded = send(route, file, 200_000, ORDINARY_FRAMES);
        long busy = wakeUps() - before;
        before = wakeUps();
        Thread.sleep(Duration.ofNanos(System.nanoTime() - startNs));
        System.out.printf(
                "The daemon's threads woke %,d times while %,d ordinary frames passed, and %,d times in as long a silence%n",
                busy, forwarded, wakeUps() - before);
    }

    /** Returns how many frames arrived. */
    private static long send(Route route, Path file, int framesPerSecond, long frames) throws InterruptedException {
        long before = route.received();
        replay(route, file, framesPerSecond, frames);
        return settled(route) - before;
    }

    /** With no frames to send it sends one pair, which shows how long tcpreplay takes to start. */
    private static void replay(Route route, Path file, int framesPerSecond, long frames) {
        route.source()
                .sh(
                        "tcpreplay --quiet --preload-pcap --timer=nano --pps-multi=8 --pps=%d --loop=%d --limit=%d --intf1=%s %s"
                                .formatted(
                                        framesPerSecond,
                                        frames / PAIRS_IN_FILE + 1,
                                        Math.max(2, frames),
                                        route.in(),
                                        file));
    }

    /** The count once all that waited has left or expired. */
    private static long settled(Route route) throws InterruptedException {
        Thread.sleep(Duration.ofMillis(1200));
        return route.received();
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

    private String sojourn(String node, String words) {
        Site site = lab.site(node);
        return site.sh("'%s' --socket '%s' %s".formatted(SojournDaemon.launcher(), SojournDaemon.socket(site), words));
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

    /** A two-step Sync for even numbers, and its Follow_Up for the odd one after. */
    private static ByteBuf ptp(int number) {
        boolean sync = number % 2 == 0;
        ByteBuf frame = Unpooled.buffer();
        Ethernet.writeHeader(
                frame, MacAddress.parse("01:1b:19:00:00:00"), MacAddress.parse("02:00:00:00:00:01"), Ethernet.PTP);
        frame.writeByte(sync ? 0 : 8)
                .writeByte(2)
                .writeShort(44)
                .writeShort(0)
                .writeShort(sync ? 0x0200 : 0)
                .writeZero(12);
        return frame.writeLong(0x0200_00FF_FE00_0001L)
                .writeShort(1)
                .writeShort(number / 2)
                .writeByte(sync ? 0 : 2)
                .writeZero(11);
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
        Ethernet.writeHeader(frame, to, MacAddress.parse("02:00:00:00:00:01"), Ethernet.MPLS);
        return frame.writeInt(entry);
    }
}
