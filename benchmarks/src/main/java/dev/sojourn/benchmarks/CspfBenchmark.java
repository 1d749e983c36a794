package dev.sojourn.benchmarks;

import com.google.common.math.Quantiles;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.path.Constraints;
import dev.sojourn.igp.internal.path.CurrentPath;
import dev.sojourn.igp.internal.path.PathFinder;
import dev.sojourn.igp.internal.path.PathResult;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** Compares CSPF with JGraphT's plain Dijkstra, to the same destinations on one random graph. */
public final class CspfBenchmark {
    private static final int ROUTERS = 10_000;
    private static final int LINKS = 50_000;
    private static final int DESTINATIONS = 100;
    private static final int ROUNDS = 7;
    private static final double LIMIT = 2;

    private final SplittableRandom random = new SplittableRandom(8169);
    private final Graph<Integer, DefaultWeightedEdge> plain =
            new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    private final List<List<TeLink>> links =
            Stream.<List<TeLink>>generate(ArrayList::new).limit(ROUTERS).toList();

    private CspfBenchmark() {
        IntStream.range(0, ROUTERS).forEach(plain::addVertex);
        for (int link = 0; link < LINKS; link++) {
            // The first links make a ring that meets every constraint, so that each search finds a path.
            boolean ring = link < ROUTERS;
            int a = ring ? link : random.nextInt(ROUTERS);
            int b = (a + (ring ? 1 : random.nextInt(1, ROUTERS))) % ROUTERS;
            LinkEnd atA = LinkEnd.of(new Ipv4Address(0x0A00_0000 + 2 * link));
            LinkEnd atB = LinkEnd.of(new Ipv4Address(0x0A00_0001 + 2 * link));
            add(a, b, atA, atB, ring);
            add(b, a, atB, atA, ring);
        }
    }

    /** Exits with 1 if any ratio is above two. */
    public static void main(String[] args) {
        System.exit(new CspfBenchmark().run() <= LIMIT ? 0 : 1);
    }

    private void add(int from, int to, LinkEnd local, LinkEnd remote, boolean ring) {
        int metric = random.nextInt(1, 101);
        LinkAttributes attributes = LinkAttributes.builder()
                .teMetric(metric)
                .reservable(Bandwidth.parse(ring || random.nextInt(10) > 0 ? "10G" : "10M"))
                .adminGroups(ring || random.nextInt(10) > 0 ? 0 : 1)
                .rtm(ring || random.nextInt(5) > 0 ? RtmCapability.TWO_STEP : RtmCapability.NONE)
                .build();
        links.get(from).add(new TeLink(router(from), router(to), local, remote, attributes));
        plain.setEdgeWeight(plain.addEdge(from, to), metric);
    }

    private static NodeId.Router router(int number) {
        return new NodeId.Router(new Ipv4Address(0xAC10_0001 + number));
    }

    private double run() {
        List<TeNode> nodes = IntStream.range(0, ROUTERS)
                .mapToObj(n -> new TeNode(router(n), IgpId.ospfRouter(router(n).id()), List.of(), false, links.get(n)))
                .toList();
        PathFinder finder = index(nodes);
        Constraints all = Constraints.NONE
                .withBandwidth(Bandwidth.parse("1G"), 7)
                .withAffinities(new Constraints.Affinities(1, 0, 0))
                .withRtm(Constraints.Rtm.PREFERRED)
                .withBidirectional(true)
                .withExcluded(Set.of(router(ROUTERS - 1).id()));
        Map<String, IntToLongFunction> searches = new LinkedHashMap<>();
        searches.put("JGraphT Dijkstra", to ->
                (long) DijkstraShortestPath.findPathBetween(plain, 0, to).getWeight());
        searches.put("CSPF, no constraints", to -> metric(finder, to, Constraints.NONE));
        searches.put("CSPF, all constraints", to -> metric(finder, to, all));
        double worst = compare(searches);

        double[] buildMs = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            var _ = index(nodes);
            buildMs[round] = (System.nanoTime() - start) / 1e6;
        }
        System.out.printf("Merging and indexing the topology, once a change: %.0f ms%n", median(buildMs));
        return worst;
    }

    private static PathFinder index(List<TeNode> nodes) {
        TeDatabase database = new TeDatabase(router(0).id());
        database.replace(Source.STATIC, nodes);
        return new PathFinder(database.topology());
    }

    private static long metric(PathFinder finder, int to, Constraints constraints) {
        return ((PathResult.Found) finder.find(router(to).id(), constraints, CurrentPath.NONE)).metric();
    }

    /** The searches take turns, so that a busy moment costs them all alike. The first is the yardstick. */
    private double compare(Map<String, IntToLongFunction> searches) {
        int[] destinations = random.ints(DESTINATIONS, 1, ROUTERS - 1).toArray();
        List<IntToLongFunction> each = List.copyOf(searches.values());
        double[][] ms = new double[each.size()][ROUNDS];
        long[] metrics = new long[each.size()];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < each.size(); i++) {
                long start = System.nanoTime();
                metrics[i] = Arrays.stream(destinations).mapToLong(each.get(i)).sum();
                ms[i][round] = (System.nanoTime() - start) / 1e6 / DESTINATIONS;
            }
        }
        if (metrics[0] != metrics[1]) {
            throw new IllegalStateException("CSPF without constraints disagrees with Dijkstra");
        }
        double worst = 0;
        int row = 0;
        for (String name : searches.keySet()) {
            double ratio = median(ms[row]) / median(ms[0]);
            System.out.printf(
                    "%-22s %6.2f ms a path  %5.2f x  mean metric %d%n",
                    name, median(ms[row]), ratio, metrics[row] / DESTINATIONS);
            worst = Math.max(worst, ratio);
            row++;
        }
        return worst;
    }

    private static double median(double[] values) {
        return Quantiles.median().compute(values);
    }
}
