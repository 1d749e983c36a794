package dev.sojourn.rsvp.internal.metrics;

import static dev.sojourn.rsvp.internal.metrics.Direction.DOWNSTREAM;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY_VARIATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Routes that other implementations may record, at an ingress whose own link gives 1. */
class MetricReportTest {
    private static final RecordedItem EGRESS = address("10.0.9.2");

    private static RecordedItem address(String text) {
        return new RecordedItem.Address(IpAddress.parse(text));
    }

    private static Reading reading(long value) {
        return new Reading(DELAY_VARIATION, DOWNSTREAM, value, false);
    }

    private static RecordedItem value(long value) {
        return CodePoints.DEFAULT.encode(reading(value));
    }

    private static MetricReport.Total total(RecordedItem... resvRoute) {
        OwnRecord own = new OwnRecord(
                CodePoints.DEFAULT,
                Set.of(DELAY_VARIATION),
                Set.of(),
                false,
                address("10.0.1.1"),
                List.of(reading(1)),
                List.of(0, 2),
                Set.of());
        return MetricReport.of(own, Role.INGRESS, List.of(), List.of(resvRoute)).total(DELAY_VARIATION, DOWNSTREAM);
    }

    private static MetricReport.Total sum(long value, boolean partial) {
        return new MetricReport.Total(OptionalLong.of(value), partial, false, false);
    }

    @Test
    void aNodeIdAndItsInterfaceAreOneHopAndSoIsAnUnnumberedLink() {
        assertThat(total(
                        new RecordedItem.Address(IpAddress.parse("192.0.2.2"), RecordedItem.Address.NODE_ID),
                        address("10.0.1.2"),
                        value(20),
                        new RecordedItem.RecordedLabel(new Label(100)),
                        new RecordedItem.Unnumbered(Ipv4Address.parse("192.0.2.3"), 7),
                        value(300),
                        EGRESS))
                .isEqualTo(sum(321, false));
    }

    @Test
    void theValuesOfNodesWhoseAddressesAreHiddenStillCount() {
        RecordedItem hidden = new RecordedItem.Unknown(64, Octets.fromHex("0001c0000209"));

        assertThat(total(address("10.0.1.2"), value(20), hidden, value(300), value(4000), EGRESS))
                .isEqualTo(sum(4321, false));
        assertThat(total(hidden, value(20), value(300), EGRESS)).isEqualTo(sum(321, false));
    }

    @Test
    void aDelayVariationOfZeroWasNotMeasured() {
        assertThat(total(address("10.0.1.2"), value(0), EGRESS)).isEqualTo(sum(1, true));
    }

    @Test
    void withoutARouteTheTotalIsPartial() {
        assertThat(total()).isEqualTo(sum(1, true));
    }
}
