package dev.sojourn.benchmarks.soak;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.benchmarks.load.Daemon;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A router whose daemon runs with faults.c preloaded, and with Netty watching every buffer for leaks. */
final class SoakRouter implements Program {
    private final Site site;
    private final Topology.Node node;
    private final Path library;
    private final List<String> earlierErrors = new ArrayList<>();
    private final Map<String, Long> earlierCounters = new TreeMap<>();
    private long clockOffsetS;
    private boolean mapsFail;

    SoakRouter(Site site, Topology.Node node, Path library) {
        this.site = site;
        this.node = node;
        this.library = library;
        writeSwitches();
    }

    Site site() {
        return site;
    }

    Daemon daemon() {
        return new Daemon(site);
    }

    ApiClient api() {
        return daemon().api();
    }

    List<JsonNode> list(String route) {
        return api().get(route).valueStream().toList();
    }

    void start() {
        site.start(this);
    }

    void kill() {
        earlierCounters.putAll(counters());
        earlierErrors.addAll(loggedErrors().toList());
        site.kill(name());
    }

    void startFrr(String daemon) {
        node.programs().stream()
                .filter(program -> program.name().equals(daemon))
                .forEach(site::start);
    }

    void setClockOffset(long seconds) {
        clockOffsetS = seconds;
        writeSwitches();
    }

    void setMapsFail(boolean fail) {
        mapsFail = fail;
        writeSwitches();
    }

    private void writeSwitches() {
        ByteBuffer switches = ByteBuffer.allocate(2 * Long.BYTES).order(ByteOrder.nativeOrder());
        switches.putLong(clockOffsetS).putLong(mapsFail ? 1 : 0);
        try {
            // The daemon has the file mapped, so it must not be truncated.
            Files.write(site.file("switches"), switches.array(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of all its runs, by group and name. */
    Map<String, Long> counters() {
        Map<String, Long> all = new TreeMap<>(earlierCounters);
        api().get("/v1/counters")
                .forEachEntry((group, counters) ->
                        counters.forEachEntry((key, value) -> all.merge(group + "/" + key, value.asLong(), Long::sum)));
        return all;
    }

    /** Of all its runs. Netty reports a leaked buffer as an error, and so does the daemon any exception. */
    List<String> errors() {
        return Stream.concat(earlierErrors.stream(), loggedErrors()).toList();
    }

    private Stream<String> loggedErrors() {
        return site.log(name()).lines().filter(line -> line.contains("ERROR") || line.contains("Exception"));
    }

    @Override
    public String name() {
        return SojournDaemon.NAME;
    }

    @Override
    public List<String> command(Site unused) {
        return List.of(
                "env",
                "LD_PRELOAD=" + library,
                "SOAK_SWITCHES=" + site.file("switches"),
                "SOJOURN_JAVA_OPTS=-Xmx64m -Dio.netty.leakDetection.level=paranoid",
                SojournDaemon.launcher(),
                "daemon",
                "--config",
                SojournDaemon.configurationFile(site).toString());
    }

    @Override
    public boolean isReady(Site unused) {
        return Program.accepts(SojournDaemon.socket(site));
    }

    @Override
    public String toString() {
        return site.name();
    }
}
