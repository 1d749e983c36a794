package dev.sojourn.benchmarks.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Sets;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.speaker.internal.document.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What must hold once the faults are over. Each check returns what is wrong. */
public final class Checks {
    private static final int IMPLICIT_NULL = 3;

    private final SoakLab lab;

    public Checks(SoakLab lab) {
        this.lab = lab;
    }

    /** Every LSP is up, each daemon's state is what its kernel has, and pings and PTP pass. */
    public List<String> converged() {
        List<String> wrong = new ArrayList<>();
        for (SoakRouter router : lab.routers()) {
            List<JsonNode> lsps = router.list("/v1/lsps");
            lsps.stream()
                    .filter(lsp -> !lsp.path("state").asText().equals("up"))
                    .forEach(lsp -> wrong.add(router + ": not up: " + lsp));
            compareWithKernel(router, lsps, wrong);
        }
        if (wrong.isEmpty()) {
            pingEachLsp(wrong);
            List<String> ping = List.of("ping", "-c1", "-W1", "10.2.0.1");
            if (Shell.run(lab.host("West").inside(ping), "").exitCode() != 0) {
                wrong.add("West cannot reach East");
            }
            if (!Shell.run(lab.host("East").inside(portState()), "").out().matches("(?s).*(SLAVE|UNCALIBRATED).*")) {
                wrong.add("East has no PTP master");
            }
        }
        return wrong;
    }

    private List<String> portState() {
        String socket = lab.host("East").file("ptp4l.sock").toString();
        return List.of("pmc", "-u", "-b0", "-s", socket, "-i", socket + ".pmc", "GET PORT_DATA_SET");
    }

    /** {@code /v1/labels} is read from the kernel's maps, and {@code /v1/lsps} from the engine. */
    private static void compareWithKernel(SoakRouter router, List<JsonNode> lsps, List<String> wrong) {
        List<JsonNode> entries = router.list("/v1/labels");
        Set<String> signalled = swaps(lsps);
        Set<String> installed = swaps(entries);
        if (!signalled.equals(installed)) {
            wrong.add("%s: only in the daemon: %s; only in the kernel: %s"
                    .formatted(router, Sets.difference(signalled, installed), Sets.difference(installed, signalled)));
        }
        entries.stream()
                .filter(entry -> !entry.has("lsp"))
                .forEach(entry -> wrong.add(router + ": an entry without an LSP: " + entry));
        long inUse = router.daemon().gauge("sojourn_labels_in_use");
        if (inUse != signalled.size()) {
            wrong.add("%s: %d labels are in use for %d LSPs".formatted(router, inUse, signalled.size()));
        }
        long routes = router.site().sh("ip route show proto 46").lines().count();
        if (routes != entries.size() - installed.size()) {
            wrong.add("%s: %d routes for %d steered prefixes"
                    .formatted(router, routes, entries.size() - installed.size()));
        }
    }

    private static Set<String> swaps(List<JsonNode> items) {
        return items.stream()
                .filter(item -> item.path("label-in").asInt() > IMPLICIT_NULL)
                .map(item -> item.path("label-in").asInt() + ">"
                        + item.path("label-out").asInt(IMPLICIT_NULL))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** LSP ping follows the kernels' labels, and the egress checks that they lead to the right LSP. */
    private void pingEachLsp(List<String> wrong) {
        for (SoakRouter router : lab.routers()) {
            for (JsonNode lsp : router.list("/v1/lsps?role=ingress")) {
                String name = lsp.path("name").asText();
                JsonNode result = router.api()
                        .post("/v1/lsps/" + name + "/ping", Json.object().put("count", 1));
                if (result.path("confirmed").asInt() != 1) {
                    wrong.add("%s: LSP ping of %s: %s".formatted(router, name, result));
                }
            }
        }
    }

    /** Nothing is left of the LSPs: no state, label, entry, route or reservation. */
    public List<String> empty() {
        List<String> wrong = new ArrayList<>();
        for (SoakRouter router : lab.routers()) {
            router.list("/v1/lsps").forEach(lsp -> wrong.add(router + ": left over: " + lsp));
            compareWithKernel(router, List.of(), wrong);
            for (String link : lab.coreInterfaces(router)) {
                String series = "sojourn_interface_reserved_bits_per_second{interface=\"" + link + "\"}";
                if (router.daemon().gauge(series) != 0) {
                    wrong.add(router + ": bandwidth is still reserved on " + link);
                }
            }
        }
        return wrong;
    }

    /** What the daemons logged as errors, leaked buffers among them. */
    public List<String> errors() {
        return lab.routers().stream()
                .flatMap(router -> router.errors().stream().map(line -> router + ": " + line))
                .toList();
    }

    /** By router. */
    public Map<String, Long> descriptors() {
        Map<String, Long> open = new LinkedHashMap<>();
        lab.routers()
                .forEach(router ->
                        open.put(router.toString(), router.daemon().jvm().descriptors()));
        return open;
    }

    /** In KiB, by router. The collection that this causes is also what lets Netty see a leaked buffer. */
    public Map<String, Long> liveHeaps() {
        Map<String, Long> live = new LinkedHashMap<>();
        lab.routers()
                .forEach(router ->
                        live.put(router.toString(), router.daemon().jvm().liveHeapBytes() >> 10));
        return live;
    }

    /** The counters that are not zero, summed over all routers. */
    public Map<String, Long> counters() {
        Map<String, Long> sums = new TreeMap<>();
        lab.routers().forEach(router -> router.counters().forEach((name, value) -> sums.merge(name, value, Long::sum)));
        sums.values().removeIf(sum -> sum == 0);
        return sums;
    }
}
