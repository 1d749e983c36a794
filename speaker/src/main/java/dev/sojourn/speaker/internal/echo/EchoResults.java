package dev.sojourn.speaker.internal.echo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.echo.Probe;
import dev.sojourn.rsvp.internal.echo.ReturnCode;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of {@code lsp ping} and {@code lsp trace} as JSON. */
final class EchoResults {
    private EchoResults() {}

    static ObjectNode ping(String name, List<Probe> probes) {
        ObjectNode json = Json.object()
                .put("name", name)
                .put("sent", probes.size())
                .put(
                        "confirmed",
                        probes.stream()
                                .filter(probe -> probe.is(ReturnCode.EGRESS))
                                .count());
        json.putArray("probes")
                .addAll(probes.stream()
                        .map(probe -> describe("sequence", probe))
                        .toList());
        return json;
    }

    /** {@code rtm} is the LSP's field of that name in {@code show lsp}, or the missing node. */
    static ObjectNode trace(String name, List<Probe> probes, JsonNode rtm) {
        ObjectNode json = Json.object()
                .put("name", name)
                .put("reached-egress", probes.getLast().is(ReturnCode.EGRESS));
        json.putArray("hops")
                .addAll(probes.stream().map(probe -> describe("ttl", probe)).toList());
        ArrayNode stretches = stretches(probes, rtm);
        if (!stretches.isEmpty()) {
            json.putObject("rtm")
                    .put(
                            "confirmed",
                            stretches
                                    .valueStream()
                                    .allMatch(
                                            stretch -> stretch.path("confirmed").asBoolean()))
                    .set("stretches", stretches);
        }
        return json;
    }

    /**
     * Signalling counts hops in the recorded route, and the trace counts them in the forwarders. They differ where a
     * router records no address, or one is taken for two; an RTM packet would then expire at the wrong node.
     */
    private static ArrayNode stretches(List<Probe> probes, JsonNode rtm) {
        ArrayNode stretches = Json.array();
        int ttl = rtm.path("ttl").asInt();
        int start = 0;
        for (JsonNode hop : rtm.path("hops")) {
            if (hop.path("rtm").asBoolean()) {
                ObjectNode stretch = stretches
                        .addObject()
                        .put("to", hop.path("addresses").path(0).asText())
                        .put("ttl", ttl);
                OptionalInt reached = distanceOf(hop, probes);
                if (reached.isPresent()) {
                    stretch.put("hops", reached.getAsInt() - start);
                }
                stretch.put("confirmed", reached.equals(OptionalInt.of(start + ttl)));
                start = reached.orElse(start + ttl);
                ttl = hop.path("ttl").asInt();
            }
        }
        return stretches;
    }

    /**
     * The TTL at which a router with one of the hop's addresses answered. A router may answer from an address that it
     * did not record, or not at all; the one before it then still names it as its downstream.
     */
    private static OptionalInt distanceOf(JsonNode hop, List<Probe> probes) {
        // An unnumbered interface is written as its router and its number.
        Set<String> addresses = hop.path("addresses")
                .valueStream()
                .flatMap(address -> Stream.of(address.asText().split("[ %#/]")))
                .collect(Collectors.toSet());
        Predicate<IpAddress> ofHop = address -> addresses.contains(address.toString());
        IntStream answered = probes.stream()
                .filter(probe -> probe.answer().stream()
                        .flatMap(answer -> Stream.of(Optional.of(answer.from()), answer.router(), answer.arrival()))
                        .flatMap(Optional::stream)
                        .anyMatch(ofHop))
                .mapToInt(Probe::number);
        IntStream named = probes.stream()
                .filter(probe -> probe.answer()
                        .flatMap(Probe.Answer::downstream)
                        .map(Probe.Downstream::address)
                        .filter(ofHop)
                        .isPresent())
                .mapToInt(probe -> probe.number() + 1);
        return IntStream.concat(answered, named).findFirst();
    }

    private static ObjectNode describe(String numberKey, Probe probe) {
        ObjectNode json = Json.object().put(numberKey, probe.number());
        if (probe.answer().isEmpty()) {
            return json.put("text", probe.problem());
        }
        Probe.Answer answer = probe.answer().get();
        json.put("from", answer.from().toString())
                .put("round-trip-us", TimeUnit.MICROSECONDS.convert(answer.roundTrip()))
                .put("code", answer.code())
                .put("subcode", answer.subcode())
                .put("text", ReturnCode.describe(answer.code()));
        answer.router().ifPresent(router -> json.put("router", router.toString()));
        answer.downstream()
                .ifPresent(next -> json.put("next-hop", next.address().toString())
                        .put("mtu", next.mtu())
                        .set(
                                "labels-out",
                                Json.tree(
                                        next.labels().stream().map(Label::value).toList())));
        return json;
    }
}
