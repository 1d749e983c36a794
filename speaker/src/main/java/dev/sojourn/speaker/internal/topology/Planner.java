package dev.sojourn.speaker.internal.topology;

import com.google.common.base.Ticker;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.path.Constraints;
import dev.sojourn.igp.internal.path.CurrentPath;
import dev.sojourn.igp.internal.path.LinkId;
import dev.sojourn.igp.internal.path.PathFinder;
import dev.sojourn.igp.internal.path.PathResult;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.InterfaceId;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.SessionAttribute.Affinities;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers the engine's questions about routes from the TE database. It belongs to the engine's thread. */
final class Planner implements PathComputer {
    /** How long a link that failed an LSP is avoided, unless the IGP takes over by withdrawing it. */
    static final Duration AVOIDANCE = Duration.ofSeconds(60);

    /** After a restart, an LSP should find its old path rather than follow routing until the topology is back. */
    static final Duration LEARNING = Duration.ofSeconds(5);

    private static final int MAX_ANSWERS = 1000;
    private static final int MAX_FAILED_LSPS = 100_000;

    private final Supplier<Set<Source>> configuredSources;
    private final Ticker clock;
    private final long startedNs;
    private final Cache<LspDefinition, Set<LinkId>> failedLinks;

    /** LSPs come in crowds that ask the same, and all of them ask again at every change. */
    private final Cache<Question, Result> answers = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(MAX_ANSWERS)
            .build();

    private PathFinder finder;
    private boolean avoidanceEnded;

    private record Question(IpAddress to, Constraints constraints, List<Hop> current) {}

    Planner(PathFinder finder, Supplier<Set<Source>> configuredSources, Ticker clock) {
        this.finder = finder;
        this.configuredSources = configuredSources;
        this.clock = clock;
        startedNs = clock.read();
        failedLinks = CacheBuilder.newBuilder()
                .ticker(clock)
                .expireAfterWrite(AVOIDANCE)
                .maximumSize(MAX_FAILED_LSPS)
                .removalListener(removal -> avoidanceEnded |= removal.wasEvicted())
                .build();
    }

    void update(PathFinder latest) {
        finder = latest;
        answers.invalidateAll();
        failedLinks.asMap().values().forEach(links -> links.removeIf(link -> !latest.isUsable(link)));
    }

    /** Whether an LSP has stopped avoiding a link since the last call, and so may have a better path again. */
    boolean pollAvoidanceEnded() {
        failedLinks.cleanUp();
        boolean ended = avoidanceEnded;
        avoidanceEnded = false;
        return ended;
    }

    @Override
    public Result compute(LspDefinition lsp, List<Hop> current) {
        Set<Source> sources = configuredSources.get();
        PathOptions options = PathOptions.of(lsp);
        Optional<Ipv4Address> egress = finder.topology().owner(lsp.to());
        // RFC 8169 section 4.4. A static file is no advertisement; without an IGP the Resv is the proof.
        boolean advertised = sources.stream().anyMatch(source -> source != Source.STATIC);
        if (advertised
                && options.rtm() != Constraints.Rtm.IGNORED
                && egress.filter(finder.topology()::advertisesRtm).isEmpty()) {
            return new Refused("egress " + lsp.to() + " advertises no RTM capability"
                    + (egress.isPresent() ? " on any interface in the TE database" : ": it is not in the TE database"));
        }
        if (!lsp.via().isEmpty()) {
            return new Route(lsp.via());
        }
        boolean plain = !options.needTopology();
        if (sources.isEmpty()) {
            return plain
                    ? new Route(List.of())
                    : new Refused(
                            "metric, exclude and require-rtm need a topology; configure ospf, isis, bgp-ls or topology-file");
        }
        if (egress.isEmpty() && plain && current.isEmpty()) {
            // The egress may be in another area, where only routing knows the way.
            boolean learning = (sources.contains(Source.OSPF) || sources.contains(Source.ISIS))
                    && clock.read() - startedNs < LEARNING.toNanos();
            return learning ? new Refused("waiting for the IGP's topology") : new Route(List.of());
        }
        Set<LinkId> avoided = Objects.requireNonNullElse(failedLinks.getIfPresent(lsp), Set.of());
        Result result = answer(new Question(lsp.to(), constraints(lsp).withAvoided(avoided), current));
        if (result instanceof Refused && !avoided.isEmpty() && current.isEmpty()) {
            // Every way has failed, so all get another chance, at the pace of the engine's retries.
            failedLinks.invalidate(lsp);
            return compute(lsp, current);
        }
        return result;
    }

    private static Constraints constraints(LspDefinition lsp) {
        PathOptions options = PathOptions.of(lsp);
        Affinities affinities = lsp.affinities();
        return Constraints.NONE
                .withMetric(options.metric())
                .withBandwidth(lsp.bandwidth(), lsp.setupPriority())
                .withAffinities(new Constraints.Affinities(
                        affinities.excludeAny(), affinities.includeAny(), affinities.includeAll()))
                .withRtm(options.rtm())
                .withBidirectional(lsp.bidirectional())
                .withExcluded(options.excluded());
    }

    private Result answer(Question question) {
        return answers.asMap().computeIfAbsent(question, _ -> {
            List<LinkId> links = Step.trace(finder.topology(), question.current(), question.to()).stream()
                    .flatMap(Step::links)
                    .toList();
            CurrentPath current = new CurrentPath(links, question.constraints().bandwidth());
            return switch (finder.find(question.to(), question.constraints(), current)) {
                case PathResult.Found found -> route(found.links(), question.to());
                case PathResult.None(String reason) -> new Refused(reason);
            };
        });
    }

    private static Result route(List<TopologyLink> path, IpAddress to) {
        List<Hop> hops = new ArrayList<>();
        for (Step step : Step.along(path)) {
            Hop hop = step.hop(to);
            if (hop == null) {
                return new Refused("the link from %s to %s has no known address of the same family as %s"
                        .formatted(step.from(), step.to(), to));
            }
            hops.add(hop);
        }
        return new Route(hops);
    }

    /** A route passes a router once, so the router that reports an error is enough to name the link. */
    @Override
    public void failed(LspDefinition lsp, List<Hop> route, ErrorSpec error) {
        if (!lsp.via().isEmpty() || !blamesLink(error.error())) {
            return;
        }
        Topology topology = finder.topology();
        Set<NodeId> reporters = Stream.concat(
                        Stream.of(error.node()), error.interfaceIds().stream().flatMap(Planner::address))
                .flatMap(address -> topology.owner(address).stream())
                .map(NodeId.Router::new)
                .collect(Collectors.toSet());
        boolean onArrival = error.error().equals(RsvpError.BAD_INITIAL_SUBOBJECT)
                || error.error().equals(RsvpError.NON_RSVP_HOP);
        Step.trace(topology, route, lsp.to()).stream()
                .filter(step -> reporters.contains(onArrival ? step.to() : step.from()))
                .findFirst()
                .ifPresent(step -> {
                    Set<LinkId> links = Objects.requireNonNullElseGet(failedLinks.getIfPresent(lsp), HashSet::new);
                    // On a broadcast network a missing neighbour says nothing against our interface.
                    links.add(LinkId.of(
                            onArrival || error.error().equals(RsvpError.BAD_STRICT_NODE) ? step.last() : step.first()));
                    failedLinks.put(lsp, links);
                });
    }

    /** Admission, pre-emption, routing problems, and the requests to reroute of RFC 5710. */
    private static boolean blamesLink(RsvpError error) {
        return switch (error.code()) {
            case 1, 12, 24, 34 -> true;
            case 2 -> error.equals(RsvpError.FLOW_PREEMPTED);
            case 25 -> error.value() == 7 || error.value() == 8;
            default -> false;
        };
    }

    private static Stream<IpAddress> address(InterfaceId id) {
        return switch (id) {
            case InterfaceId.Address(IpAddress address) -> Stream.of(address);
            case InterfaceId.Unnumbered unnumbered -> Stream.of(unnumbered.routerId());
            case InterfaceId.Unknown _ -> Stream.empty();
        };
    }

    @Override
    public boolean sameRouter(IpAddress one, IpAddress other) {
        Optional<Ipv4Address> owner = finder.topology().owner(one);
        return owner.isPresent() && owner.equals(finder.topology().owner(other));
    }
}
