package dev.sojourn.rsvp.internal.engine.resource;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.resource.LinkBandwidth.Claim;
import org.junit.jupiter.api.Test;

class LinkBandwidthTest {
    private final LinkBandwidth<String> link = new LinkBandwidth<>();

    @Test
    void aGroupUsesWhatItsLargestClaimAsksWhicheverLeavesFirst() {
        Claim<String> first = link.reserve("first", null, 80, 7);
        Claim<String> second = link.reserve("second", first, 240, 7);
        Claim<String> third = link.reserve("third", first, 160, 3);
        assertThat(link.reservedAt(7)).isEqualTo(240);
        assertThat(link.reservedAt(3)).isEqualTo(160);

        second.release();
        assertThat(link.reservedAt(7)).isEqualTo(160);
        third.release();
        assertThat(link.reservedAt(7)).isEqualTo(80);
        assertThat(link.reservedAt(3)).isZero();
        first.release();
        assertThat(link.reservedAt(7)).isZero();
    }

    @Test
    void theVictimIsTheNewestOfTheWeakestOutsideTheSparedGroup() {
        link.setCapacity(new Bandwidth(80));
        link.reserve("strong", null, 80, 2);
        Claim<String> old = link.reserve("old", null, 80, 6);
        Claim<String> middle = link.reserve("middle", null, 80, 6);
        Claim<String> newest = link.reserve("newest", null, 80, 6);
        Claim<String> partner = link.reserve("partner", newest, 80, 0);
        assertThat(link.victim(null)).contains("newest");
        assertThat(link.victim(partner)).contains("middle");

        middle.release();
        assertThat(link.victim(partner)).contains("old");
        old.release();
        assertThat(link.victim(partner)).contains("strong");
    }
}
