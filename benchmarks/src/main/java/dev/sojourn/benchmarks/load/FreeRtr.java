package dev.sojourn.benchmarks.load;

import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Poll;
import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A built freeRtr: a folder with rtr.jar and rawInt. */
public record FreeRtr(Path folder) {
    private static final String NAME = "freertr";
    private static final String HARDWARE = """
            int eth1 eth 0200.0000.0f01 127.0.0.1 20001 127.0.0.1 20011
            int eth2 eth 0200.0000.0f02 127.0.0.1 20002 127.0.0.1 20012
            """;
    private static final String INTERFACE = """
            interface %s
             vrf forwarding v1
             ipv4 address %s 255.255.255.0
             mpls enable
             mpls rsvp4
             exit
            """;
    private static final String SOFTWARE = "hostname T\nvrf definition v1\n rd 1:1\n exit\n"
            + INTERFACE.formatted("ethernet1", Traffic.TRANSIT_TO_HEAD)
            + INTERFACE.formatted("ethernet2", Traffic.TRANSIT_TO_TAIL)
            + "ipv4 route v1 %s 255.255.255.255 %s\n".formatted(Traffic.EGRESS, Traffic.TAIL)
            + "ipv4 route v1 0.0.0.0 0.0.0.0 %s\nend\n".formatted(Traffic.HEAD);

    /** The one that SOJOURN_FREERTR names. */
    public static Optional<FreeRtr> configured() {
        return Optional.ofNullable(System.getenv("SOJOURN_FREERTR"))
                .filter(name -> !name.isEmpty())
                .map(name -> new FreeRtr(Path.of(name).toAbsolutePath()));
    }

    /** Puts it in the place of T's kernel in {@link Labs#ipForwarding}, and waits until it forwards. */
    public Jvm start(Lab lab) throws IOException {
        Site site = lab.site("T");
        site.sh("ip addr flush to-h; ip addr flush to-z; echo 0 > /proc/sys/net/ipv4/ip_forward");
        site.launch(Program.of(
                NAME,
                List.of(
                        Jvm.tool("java"),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-jar",
                        folder.resolve("rtr.jar").toString(),
                        "routers",
                        Files.writeString(site.file("hw.txt"), HARDWARE).toString(),
                        Files.writeString(site.file("sw.txt"), SOFTWARE).toString())));
        // rawInt exits if a frame arrives before freeRtr listens.
        await(site, () -> site.sh("ss -uan").contains(":20002"));
        String rawInt = folder.resolve("rawInt").toString();
        site.launch(Program.of("west", List.of(rawInt, "to-h", "20011", "127.0.0.1", "20001", "127.0.0.1")));
        site.launch(Program.of("east", List.of(rawInt, "to-z", "20012", "127.0.0.1", "20002", "127.0.0.1")));
        await(
                site,
                () -> lab.site("H")
                        .sh("ping -c1 -W1 " + Traffic.EGRESS + " || true")
                        .contains("1 received"));
        return Jvm.of(site, NAME);
    }

    private static void await(Site site, BooleanSupplier ready) {
        if (!Poll.until(Duration.ofMinutes(1), ready)) {
            throw new IllegalStateException("freeRtr did not start: " + site.log(NAME));
        }
    }
}
