package dev.sojourn.benchmarks.load;

import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.TopologyFile;
import java.nio.file.Path;

/** The labs of the benchmarks. The generator needs nodes H, T and Z, joined as in {@link #transit}. */
public final class Labs {
    private static final String TRANSIT = """
            nodes:
              - {name: H, router-id: 192.0.2.1, sojourn: false}
              - {name: T, router-id: 192.0.2.2, sojourn: %s}
              - {name: Z, router-id: 192.0.2.3, sojourn: false}
            links:
              - {subnet: 10.0.1.0/24, ends: {H: {}, T: {rtm: %s}}}
              - {subnet: 10.0.2.0/24, ends: {T: {rtm: %2$s}, Z: {}}}
            """;

    private Labs() {}

    /** H, T and Z in a row, with a new daemon in T that has RTM on if the traffic asks for it. */
    public static Lab transit(Traffic traffic) {
        return up(parse(TRANSIT.formatted(true, traffic == Traffic.RTM ? "two-step" : "off")));
    }

    /** The same row with no daemon: T's kernel forwards RSVP as it does any IP packet. */
    public static Lab ipForwarding() {
        return up(parse(TRANSIT.formatted(false, "off")));
    }

    public static Topology parse(String yaml) {
        return TopologyFile.parse("the benchmark's topology", yaml, Path.of(""));
    }

    public static Lab up(Topology topology) {
        return Lab.up(topology, "bench-" + ProcessHandle.current().pid(), _ -> {});
    }
}
