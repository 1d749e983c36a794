package dev.sojourn.benchmarks.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.Resources;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Poll;
import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Four routers with FRR, and two hosts that exchange pings and PTP through their LSPs. */
public final class SoakLab implements AutoCloseable {
    private static final Pattern OSPF = Pattern.compile("OSPF\\((\\S+) (to-.) (to-.)\\)");
    private static final String FRR_LINK = """
            interface %s
             ip ospf area 0
             ip ospf network point-to-point
             ip ospf hello-interval 1
             ip ospf dead-interval 5
             link-params
              enable
              metric 10
             exit-link-params
            exit
            """;
    private static final String FRR_ROUTER = """
            interface lo
             ip ospf area 0
            exit
            router ospf
             ospf router-id %s
             capability opaque
             mpls-te on
             mpls-te router-address %1$s
            exit
            """;

    private final Topology topology;
    private final Lab lab;
    private final List<SoakRouter> routers;
    private final Deque<String> added = new ArrayDeque<>();
    private int lastNumber;

    public SoakLab() throws IOException {
        topology = Labs.parse(OSPF.matcher(resource("lab.yaml")).replaceAll(SoakLab::frr));
        lab = Labs.up(topology);
        Path library = lab.folder().resolve("faults.so");
        Shell.run(List.of("gcc", "-shared", "-fPIC", "-O", "-xc", "-", "-o", library.toString()), resource("faults.c"))
                .checked();
        routers = Stream.of("A", "B", "C", "D")
                .map(name -> new SoakRouter(lab.site(name), topology.node(name), library))
                .toList();
        routers.parallelStream().forEach(SoakRouter::start);
        routers.getFirst().daemon().run("lsp add timing --to 192.0.2.4 --rtm --bidirectional");
        routers.getFirst().daemon().run("lsp add eastward --to 192.0.2.4 --prefix 10.2.0.0/24");
        routers.getLast().daemon().run("lsp add westward --to 192.0.2.1 --prefix 10.1.0.0/24");
    }

    private static String frr(MatchResult ospf) {
        String text = FRR_LINK.formatted(ospf.group(2))
                + FRR_LINK.formatted(ospf.group(3))
                + FRR_ROUTER.formatted(ospf.group(1));
        return Matcher.quoteReplacement(Json.compact(Json.tree(text)));
    }

    private static String resource(String name) throws IOException {
        return Resources.toString(Resources.getResource(SoakLab.class, name), UTF_8);
    }

    List<SoakRouter> routers() {
        return routers;
    }

    Site host(String name) {
        return lab.site(name);
    }

    /** The router's interfaces toward other routers. */
    List<String> coreInterfaces(SoakRouter router) {
        return topology.ports(router.site().name()).stream()
                .filter(port -> port.settings().isPresent())
                .map(Topology.Port::name)
                .toList();
    }

    /** Adds LSPs from A to D: a third each through B, through C, and by a computed route. */
    public void addLsps(int count) {
        ObjectNode request = Json.object();
        ArrayNode lsps = request.putArray("lsps");
        for (int i = 0; i < count; i++) {
            added.add("lsp-" + ++lastNumber);
            ObjectNode lsp = lsps.addObject().put("name", added.getLast()).put("to", "192.0.2.4");
            lsp.put("bandwidth", "1M");
            switch (lastNumber % 3) {
                case 0 -> lsp.putArray("via").add("10.0.1.2").add("10.0.2.2");
                case 1 -> lsp.putArray("via").add("10.0.3.2").add("10.0.4.2");
                default -> lsp.put("rtm", true);
            }
        }
        routers.getFirst().api().follow("POST", "/v1/imports", Json.compact(request), _ -> true);
    }

    /** Deletes the oldest of those that were added. */
    void deleteLsps(int count) {
        for (int i = 0; i < count; i++) {
            routers.getFirst().api().delete("/v1/lsps/" + added.remove());
        }
    }

    public void deleteAllLsps() {
        deleteLsps(added.size());
        List.of("timing", "eastward").forEach(name -> routers.getFirst().api().delete("/v1/lsps/" + name));
        routers.getLast().api().delete("/v1/lsps/westward");
    }

    /** Starts fifty pings a second from West to East, which end by themselves. */
    public void startTraffic(Duration time) {
        String count = Long.toString(50 * time.toSeconds());
        host("West").launch(Program.of("ping", List.of("ping", "-qi", "0.02", "-c", count, "10.2.0.1")));
    }

    /** Ping's own summary. */
    public String stopTraffic() {
        Site west = host("West");
        west.pid("ping").ifPresent(pid -> Shell.run("kill", "-INT", pid.toString()));
        Poll.until(Duration.ofSeconds(10), () -> !west.isRunning("ping"));
        return west.log("ping")
                .lines()
                .filter(line -> line.contains("transmitted"))
                .collect(Collectors.joining());
    }

    /** Lets the lab outlive the run, to be looked at, and returns its name. */
    public String keep() {
        lab.keep();
        return lab.name();
    }

    @Override
    public void close() {
        lab.close();
    }
}
