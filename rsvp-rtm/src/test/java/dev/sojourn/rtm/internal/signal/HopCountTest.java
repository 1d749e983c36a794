package dev.sojourn.rtm.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A route is written as its sub-objects: {@code c1} is an address of node C, {@code C} its address with the node-id
 * flag, {@code c%1} an unnumbered interface, a number a label, and {@code ?} a sub-object of another kind.
 */
class HopCountTest {
    private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();
    private static final TeKnowledge KNOWS_ALL =
            address -> Optional.of(new Ipv4Address(((Ipv4Address) address).bits() & ~0xFF));

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            one address a hop                   | c1 d1 e1 f1                                     | e1  | 3 | 4
            neighbours with the same label      | c1 16 d1 16 e1 16 f1 16                         | f1  | 4 | 4
            node IDs alone                      | C 16 D 16 E 16                                  | E   | 3 | 3
            node ID and interface, two labels   | C 16 c1 16 D 16 d1 16 E 17 e1 17                | e1  | 3 | 3
            node ID and interface, one label    | C c1 16 D d1 16 E e1 3                          | D   | 2 | 3
            node ID and interface, no labels    | C c1 D d1 E e1                                  | e1  | 3 | 3
            in, router and out, two labels      | c1 16 C 16 c2 d1 16 D 16 d2 e1 3 E 3            | d2  | 2 | 3
            in, router and out, label first     | c1 16 C c2 d1 16 D d2 e1 16 E                   | e1  | 3 | 3
            in, router and out, label second    | c1 C 16 c2 d1 D 16 d2 e1 16                     | e1  | 3 | 3
            in, router and out, no flag         | c1 16 c9 16 c2 d1 16 d9 16 d2 e1 16             | e1  | 3 | 3
            in, router and out, no labels       | c1 C c2 d1 D d2 e1 E                            | E   | 3 | 3
            two addresses and a label           | c1 c2 16 d1 d2 16 e1 e2 16                      | d1  | 2 | 3
            one of each layout                  | c1 16 D 16 d1 16 e1 16 E 16 e2 F f1 16 g1 16    | g1  | 5 | 5
            one address before a node ID pair   | c1 D d1 E e1 f1                                 | f1  | 4 | 4
            one address between other layouts   | C 20 c1 20 d1 20 e1 21 E 21 e2 f1 21            | f1  | 4 | 4
            unnumbered                          | c%1 c%2 d%1 e%1                                 | e%1 | 3 | 3
            other sub-objects in between        | c1 16 ? ? d1 ? 16 ? e1 16 ?                     | e1  | 3 | 3
            an egress that records no label     | c1 16 d1 16 e1                                  | e1  | 3 | 3
            """)
    void nodesAreCountedAndNotAddresses(String layout, String route, String rtmNode, int ttl, int nodes) {
        HopCount alone = count(route, rtmNode, TeKnowledge.NONE);
        HopCount informed = count(route, rtmNode, KNOWS_ALL);

        assertThat(List.of(alone.ttl(), informed.ttl())).as(layout).containsOnly(ttl);
        assertThat(List.of(alone.hops().size(), informed.hops().size()))
                .as(layout)
                .containsOnly(nodes);
    }

    @Test
    void twoBareAddressesAHopNeedTheTeDatabase() {
        HopCount informed = count("c1 c2 d1 d2 e1", "e1", KNOWS_ALL);
        HopCount guessed = count("c1 c2 d1 d2 e1", "e1", TeKnowledge.NONE);

        assertThat(informed.derivation())
                .isEqualTo("10.0.4.1 is node 3 of the recorded route (5 addresses, told apart by the TE database)");
        assertThat(guessed.derivation())
                .isEqualTo("10.0.4.1 is node 5 of the recorded route (5 addresses, told apart by one address a hop)");
    }

    @Test
    void twoNodesOfTheSetAreNeverTakenForOne() {
        assertThat(count("C 16 d1 16", "C d1", TeKnowledge.NONE).hops()).hasSize(2);
    }

    @Test
    void aNodeThatTheRouteLacksIsPassedOver() {
        HopCount count = count("c1 e1 f1", "d1 f1", TeKnowledge.NONE);

        assertThat(count.ttl()).isEqualTo(3);
        assertThat(count.missing()).containsExactly(node("d1"));
    }

    @Test
    void withoutAMatchTheTtlIs255() {
        assertThat(count("c1 e1", "d1 f1", TeKnowledge.NONE).ttl()).isEqualTo(255);
        assertThat(count("", "f1", TeKnowledge.NONE).ttl()).isEqualTo(255);
        assertThat(count("16 c1", "", TeKnowledge.NONE).ttl()).isEqualTo(255);
    }

    @ParameterizedTest(name = "{1} in {0}")
    @CsvSource(delimiter = '|', textBlock = """
            c1 16 d1 16 e1 16 | c1 e1 | true
            c%1 d%1           | c%1   | true
            c%1 d%1           | c%2   | false
            c1 16 d1 16       | d1    | false
            c1 16 e1 16       | c1 d1 | false
            c1 16             | ''    | false
            """)
    void theShortCutIsTakenOnlyWhereTheCountWouldGiveOneHopAndNoGap(String route, String set, boolean nextDoor) {
        HopCount count = count(route, set, TeKnowledge.NONE);

        assertThat(HopCount.isNextDoor(route(route), nodes(set))).isEqualTo(nextDoor);
        assertThat(count.ttl() == 1 && count.missing().isEmpty()).isEqualTo(nextDoor);
    }

    private static HopCount count(String route, String set, TeKnowledge te) {
        return HopCount.of(route(route), nodes(set), te);
    }

    private static RecordRoute route(String words) {
        return new RecordRoute(
                WORDS.splitToStream(words).map(HopCountTest::item).toList());
    }

    private static List<RtmNode> nodes(String words) {
        return WORDS.splitToStream(words).map(HopCountTest::node).toList();
    }

    private static RecordedItem item(String word) {
        if (word.equals("?")) {
            return new RecordedItem.Unknown(250, Octets.fromHex("0000 000000fa"));
        }
        if (Character.isDigit(word.charAt(0))) {
            return new RecordedItem.RecordedLabel(new Label(Integer.parseInt(word)));
        }
        return node(word) instanceof RtmNode.Unnumbered(Ipv4Address router, int id)
                ? new RecordedItem.Unnumbered(router, id)
                : new RecordedItem.Address(address(word), word.length() == 1 ? RecordedItem.Address.NODE_ID : 0);
    }

    private static RtmNode node(String word) {
        return word.contains("%")
                ? new RtmNode.Unnumbered(address(word.substring(0, 1)), word.charAt(2) - '0')
                : new RtmNode.Numbered(address(word));
    }

    private static Ipv4Address address(String word) {
        int node = Character.toLowerCase(word.charAt(0)) - 'a';
        return Ipv4Address.parse("10.0." + node + "." + (word.length() == 1 ? "0" : word.substring(1)));
    }
}
