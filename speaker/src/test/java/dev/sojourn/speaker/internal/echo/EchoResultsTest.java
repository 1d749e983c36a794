package dev.sojourn.speaker.internal.echo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.echo.Probe;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class EchoResultsTest {
    /** This router, a plain one, an RTM one, and the RTM egress. */
    private static final String SIGNALLED = """
            {"ttl": 2, "hops": [{"addresses": ["10.0.1.2"], "rtm": false},
                                {"addresses": ["10.0.2.2"], "rtm": true, "ttl": 1},
                                {"addresses": ["10.0.3.2"], "rtm": true}]}""";

    private static JsonNode trace(String... routers) throws IOException {
        List<Probe> probes = new ArrayList<>();
        for (String router : routers) {
            Optional<Probe.Answer> answer = Optional.of(router)
                    .filter(address -> !address.equals("*"))
                    .map(address -> new Probe.Answer(
                            IpAddress.parse(address),
                            8,
                            1,
                            Duration.ZERO,
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty()));
            probes.add(new Probe(probes.size() + 1, answer, ""));
        }
        return EchoResults.trace("timing", probes, Json.parse(SIGNALLED)).path("rtm");
    }

    @Test
    void ttlsThatEndAtTheirNodesAreConfirmedEvenPastASilentRouter() throws IOException {
        assertThat(trace("*", "10.0.2.2", "10.0.3.2").path("confirmed").asBoolean())
                .isTrue();
    }

    @Test
    void aRouterMissingFromTheRecordedRouteSpoilsItsStretchAlone() throws IOException {
        assertThat(Json.compact(trace("10.0.1.2", "10.0.9.9", "10.0.2.2", "10.0.3.2")))
                .isEqualToIgnoringWhitespace("""
                {"confirmed": false, "stretches": [{"to": "10.0.2.2", "ttl": 2, "hops": 3, "confirmed": false},
                                                   {"to": "10.0.3.2", "ttl": 1, "hops": 1, "confirmed": true}]}""");
    }

    @Test
    void aRouterThatAnswersFromAnotherAddressIsKnownByItsUpstreamsMapping() throws IOException {
        List<Probe> probes = new ArrayList<>();
        for (String next : List.of("10.0.2.2", "10.0.3.2")) {
            Probe.Downstream downstream = new Probe.Downstream(IpAddress.parse(next), List.of(), 1500);
            Probe.Answer answer = new Probe.Answer(
                    IpAddress.parse("192.0.2.9"),
                    8,
                    1,
                    Duration.ZERO,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(downstream));
            probes.add(new Probe(probes.size() + 1, Optional.of(answer), ""));
        }

        assertThat(EchoResults.trace("timing", probes, Json.parse(SIGNALLED))
                        .at("/rtm/confirmed")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void anRtmNodeThatStaysSilentIsNotConfirmed() throws IOException {
        assertThat(trace("10.0.1.2", "*", "10.0.3.2").findValuesAsText("confirmed"))
                .containsExactly("false", "false", "true");
    }
}
