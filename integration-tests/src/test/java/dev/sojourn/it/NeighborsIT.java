package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.NeedsRoot;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Two real routers, A and B, that sign their messages and share one LSP. X is a host with two links to B, of which only
 * the first runs RSVP.
 */
@NeedsRoot
class NeighborsIT {
    private static final Key FIRST = new Key(1, "hmac-md5", "first-s3cret");
    private static final Key SECOND = new Key(2, "hmac-sha-256", "second-s3cret");

    /** A Path from X to B without a checksum, written out from RFC 3209 section 3.1. */
    private static final String PATH = """
            10010000 ff000068
            00100107 c0000202 00000009 0a000202
            000c0301 0a000202 00000000
            00080501 00007530
            00081301 00000800
            000c0b07 0a000202 00000001
            00240c02 00000007 01000006 7f000005 00000000 00000000 00000000 00000000 000005dc
            00040000
            """.replaceAll("\\s", "");

    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;

    private record Key(int id, String algorithm, String secret) {}

    @BeforeAll
    static void buildLab() {
        lab = TestLab.up("""
                name: neighbors
                config:
                  refresh-interval: 1s
                  hello: {interval: 500ms, misses: 8}
                  graceful-restart: {enabled: false}
                  key-chains: [{name: core, keys: [{key-id: 1, algorithm: hmac-md5, secret: first-s3cret}]}]
                nodes:
                  - name: A
                    router-id: 192.0.2.1
                    config: {lsps: [{name: signed, to: 192.0.2.2}]}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: X}
                links:
                  - subnet: 10.0.1.0/24
                    ends: {A: {authentication: {key-chain: core}}, B: {authentication: {key-chain: core}}}
                  - {subnet: 10.0.2.0/24, ends: {B: {rsvp: true}, X: {}}}
                  - {subnet: 10.0.3.0/24, ends: {B: {interface: office}, X: {interface: office}}}
                """);
        a = lab.node("A");
        b = lab.node("B");
    }

    @AfterAll
    static void closeLab() {
        lab.close();
    }

    @BeforeEach
    void agreeOnTheFirstKey() {
        useKeys(a, FIRST);
        useKeys(b, FIRST);
        awaitKey(FIRST);
    }

    @Test
    void neighboursExchangeSignedHellosAcknowledgementsAndSummaries() {
        try (Capture capture = b.capture("to-a", "ip proto 46")) {
            a.sojourn("lsp reoptimize signed");

            // Path, Resv, Ack, Srefresh and Hello. The fields of a Bundle's parts come with commas between.
            Wait.eventually(() -> assertThat(capture.fields("rsvp", "rsvp.msg"))
                    .flatMap(types -> List.of(types.split(",")))
                    .contains("1", "2", "13", "15", "20"));
            assertThat(capture.fields("rsvp && !rsvp.integrity", "frame.number"))
                    .isEmpty();
            assertThat(capture.fields("_ws.malformed", "frame.number")).isEmpty();
            assertThat(capture.fields("rsvp.msg == 20", "ip.ttl")).containsOnly("1");
        }
        assertThat(a.sojourn("show neighbors")).containsPattern("10\\.0\\.1\\.2 +to-b +up .* key 1");
        assertThat(neighbor(a).path("refresh-reduction").asBoolean()).isTrue();
    }

    @Test
    void aWrongKeyIsNamedAndEndsTheLspUntilItIsPutRight() {
        long before = count(b, "integrity/integrity-bad-digest");

        useKeys(a, new Key(1, "hmac-md5", "wrong-s3cret"));

        Wait.eventually(() -> {
            assertThat(a.lsps("signed"))
                    .noneMatch(lsp -> lsp.path("state").asText().equals("up"));
            assertThat(b.lsps("signed")).isEmpty();
        });
        assertThat(count(b, "integrity/integrity-bad-digest")).isGreaterThan(before);
        assertThat(b.sojourn("show neighbors")).contains("10.0.1.1 fails authentication: integrity-bad-digest");
        assertThat(b.site().log("sojourn")).contains("from 10.0.1.1 on to-a: integrity-bad-digest");

        useKeys(a, FIRST);
        a.sojourn("lsp reoptimize signed");
        awaitKey(FIRST);
        for (TestNode node : List.of(a, b)) {
            assertThat(List.of(node.site().log("sojourn"), node.sojourn("show neighbors --json")))
                    .noneMatch(text -> text.contains("s3cret"));
        }
    }

    @Test
    void keysRollOverByReloadsWithoutARefusedMessage() {
        List<Long> before = List.of(failures(a), failures(b));

        List.of(a, b).forEach(node -> useKeys(node, FIRST, SECOND));
        List.of(a, b).forEach(node -> useKeys(node, SECOND, FIRST));
        awaitKey(SECOND);
        List.of(a, b).forEach(node -> useKeys(node, SECOND));
        long heard = neighbor(b).path("messages-received").asLong();
        Wait.eventually(
                () -> assertThat(neighbor(b).path("messages-received").asLong()).isGreaterThan(heard + 2));

        assertThat(List.of(failures(a), failures(b))).isEqualTo(before);
    }

    @Test
    void aKilledRouterIsNotTakenForAReplay() {
        long before = count(b, "integrity/integrity-replayed");

        a.site().kill("sojourn");
        Wait.eventually(() -> assertThat(b.sojourn("show neighbors")).contains("10.0.1.1 is down: Hellos stopped"));
        assertThat(b.lsps("signed")).isEmpty();
        a.start("sojourn");

        awaitKey(FIRST);
        assertThat(count(b, "integrity/integrity-replayed")).isEqualTo(before);
    }

    @Test
    void badPacketsAreCountedAndChangeNothing() {
        lab.node("X").sendRsvp("10.0.2.1", PATH.substring(0, 80));
        lab.node("X").sendRsvp("10.0.2.1", PATH.replace("10010000", "10011234"));
        lab.node("X").sendRsvp("10.0.2.1", PATH.replace("00080501", "00070501"));
        lab.node("X").sendRsvp("10.0.3.1", PATH);

        Wait.eventually(() -> assertThat(List.of("truncated", "bad-checksum", "malformed", "unconfigured-interface"))
                .allSatisfy(counter ->
                        assertThat(count(b, "messages/" + counter)).as(counter).isOne()));
        assertThat(b.json("show lsp").findValuesAsText("from")).doesNotContain("10.0.2.2");
        assertThat(b.json("show neighbors").findValuesAsText("address")).containsExactly("10.0.1.1");

        lab.node("X").sendRsvp("10.0.2.1", PATH);
        Wait.eventually(
                () -> assertThat(b.json("show lsp").findValuesAsText("from")).contains("10.0.2.2"));
    }

    /** The first of them signs. */
    private static void useKeys(TestNode node, Key... keys) {
        node.editConfiguration(configuration -> {
            ArrayNode list = ((ArrayNode) configuration.at("/key-chains/0/keys")).removeAll();
            for (Key key : keys) {
                list.addObject()
                        .put("key-id", key.id())
                        .put("algorithm", key.algorithm())
                        .put("secret", key.secret());
            }
        });
        node.sojourn("reload");
    }

    private static void awaitKey(Key key) {
        a.awaitUp("signed", "ingress");
        Wait.eventually(() -> assertThat(List.of(neighbor(a), neighbor(b))).allSatisfy(neighbor -> {
            assertThat(neighbor.path("state").asText()).isEqualTo("up");
            assertThat(neighbor.at("/authentication/key-id").asInt()).isEqualTo(key.id());
            assertThat(neighbor.path("authentication").has("failure")).isFalse();
        }));
    }

    /** The other router, whose interface sorts first. */
    private static JsonNode neighbor(TestNode node) {
        return node.json("show neighbors").path(0);
    }

    private static long failures(TestNode node) {
        return neighbor(node).at("/authentication/failures").asLong();
    }

    private static long count(TestNode node, String counter) {
        return node.json("show counters").requiredAt("/" + counter).asLong();
    }
}
