package dev.sojourn.linux.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Swap;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Recorder;
import dev.sojourn.linux.internal.rig.Router;
import dev.sojourn.linux.internal.rig.Wire;
import dev.sojourn.linux.internal.sys.KernelCounter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract on this machine's kernel, and what only the eBPF forwarder does. */
class EbpfForwarderIT extends ForwarderContract {
    @Override
    ForwarderKind kind() {
        return ForwarderKind.EBPF;
    }

    @Test
    void entriesCountTheirPacketsAcrossReplacementAndRestart() {
        b.install(swap(100, 200));
        c.install(pop(200));
        assertSwitched("8847 00064109" + ipv4(64), "8847 000c8108" + ipv4(64));
        b.install(swap(100, 201));
        b.stop();
        b.start();
        assertSwitched("8847 00064109" + ipv4(64), "8847 000c9108" + ipv4(64));
        assertThat(b.<Object>ask(forwarder -> forwarder.traffic(swap(100))))
                .isEqualTo(Optional.of(new Forwarder.Traffic(2, 80)));
        Host.patiently()
                .until(() -> c.ask(forwarder -> forwarder.traffic(pop(200)))
                                .orElseThrow()
                                .packets()
                        == 1);
    }

    @Test
    void aListingLetsChangesThroughAndHasWhatTheyLeftAloneOnce() {
        b.install(IntStream.range(1000, 3000).mapToObj(in -> swap(in, 200)).toArray(Swap[]::new));
        List<ForwardingEntry> inWalkingOrder = b.entries();
        List<ForwardingEntry> removed = inWalkingOrder.subList(10, 1000);
        List<ForwardingEntry> kept = new ArrayList<>(inWalkingOrder);
        kept.removeAll(removed);

        // The walk has read its first slice when the entries at which it stands go.
        CompletableFuture<List<ForwardingEntry>> listing = b.ask(forwarder -> {
            CompletableFuture<List<ForwardingEntry>> begun = forwarder.listEntries();
            removed.forEach(entry -> forwarder.remove(entry, _ -> {}));
            return begun;
        });

        assertThat(Host.result(listing)).containsExactlyElementsOf(kept);
    }

    @Test
    void aSwapKeepsTheTrafficClass() {
        b.install(swap(100, 200, 201));
        assertSwitched("8847 00064b09" + ipv4(64), "8847 000c8a08 000c9b08" + ipv4(64));
    }

    @Test
    void aPenultimateHopGivesTheUncoveredLabelTheTtlAndNeverRaisesAnIpTtl() {
        b.install(swap(100));
        assertSwitched("8847 00064009 003e7140" + ipv4(64), "8847 003e7108" + ipv4(64));
        assertSwitched("8847 000641ff" + ipv4(5), "0800" + ipv4(5));
    }

    @Test
    void theEgressDecrementsTheTtlOnce() {
        b.install(pop(100));
        b.host.ip("route add 203.0.113.9 via 10.0.2.2");
        assertSwitched("8847 00064109" + ipv4(64), "0800" + ipv4(8));
        b.host.ip("route del 203.0.113.9");
    }

    @Test
    void dropsAreCountedByCause() {
        b.install(swap(100, 200, 201), pop(101));
        fromA.send(A_TO_B + "8847 00064109" + "00".repeat(1496));
        fromA.send(A_TO_B + "8847 00065109" + "00".repeat(40));
        fromA.send(A_TO_B + "8847 00065009");
        Host.patiently()
                .until(() -> b.host.counter(KernelCounter.MPLS_TOO_BIG) >= 1
                        && b.host.counter(KernelCounter.MPLS_MALFORMED) >= 2);
        assertThat(atC.seen("8847")).isEmpty();
    }

    @Test
    void expiredAndUnknownLabelsAreCountedButTheChannelIsNot() {
        try (Router router = new Router(kind(), "net1");
                Host peer = new Host()) {
            Host.join(peer, router.host, 1);
            router.install(pop(100));
            try (Wire wire = new Wire(peer, "net1")) {
                for (String stack : List.of("0000d101", "0000d1ff", "00064001 0000d101", "00064009 0000d101")) {
                    wire.send(A_TO_B + "8847" + stack + "1000000f");
                }
                wire.send(A_TO_B + "8847 00064101" + ipv4(64));
                wire.send(A_TO_B + "8847 00065109" + ipv4(64));
            }

            Host.patiently().until(() -> router.host.counter(KernelCounter.MPLS_UNKNOWN_LABEL) > 0);
            Host.patiently().until(() -> router.host.counter(KernelCounter.MPLS_TTL_EXPIRED) > 0);
            assertThat(router.host.counter(KernelCounter.MPLS_UNKNOWN_LABEL)).isOne();
            assertThat(router.host.counter(KernelCounter.MPLS_TTL_EXPIRED)).isOne();
        }
    }

    @Test
    void anInterfaceThatIsNotEthernetIsNamedAndLeftAlone() throws IOException {
        try (Router router = new Router(kind())) {
            router.host.ip("tuntap add tun0 mode tun\nlink set tun0 up\naddress add 10.0.9.1/24 dev tun0");
            Host.patiently().until(() -> router.host.network().link("tun0").isPresent());
            router.host.dataplane.forwardOn(Set.of("tun0"));

            String refusal = "the ebpf forwarder cannot use tun0, which is not Ethernet; set `forwarder: linux`";
            assertThat(router.host.onLoop(() -> router.host.dataplane.warnings(Set.of("tun0"))))
                    .containsExactly(refusal);
            assertThat(router.host.sh("tc filter show dev tun0 ingress")).isEmpty();
            Swap over = new Swap(new Label(100), labels(200), router.host.hop("tun0", "10.0.9.2"));
            assertThat(Host.result(router.installing(over))).isEqualTo(refusal);
            assertThatThrownBy(() -> new Recorder(router.host, "tun0", new FrameSelector.AssociatedChannel()))
                    .hasMessageContaining("tun0 is not Ethernet");
        }
    }

    @Test
    void framesThatAreNotItsOwnReachLaterFilters() {
        b.install(swap(100, 200));
        b.host.sh("tc filter add dev net1 ingress pref 50 protocol mpls_uc u32 match u32 0 0"
                + " action mirred egress redirect dev net2");
        try {
            assertSwitched("8847 00064109" + ipv4(64), "8847 000c8108" + ipv4(64));
            fromA.send(A_TO_B + "8847 00065109" + ipv4(64));
            assertThat(atC.next(MARK)).isEqualTo(Wire.hex(A_TO_B + "8847 00065109" + ipv4(64)));
        } finally {
            b.host.sh("tc filter del dev net1 ingress pref 50");
        }
    }

    @Test
    void aRemovedFilterOrVethPairComesBack() {
        lsp();
        b.host.sh("tc qdisc del dev net1 clsact");
        a.host.ip("link del sojourn0");
        Host.patiently().until(() -> a.host.ip("route show proto 46").contains("203.0.113.0/24"));
        ping(FAR_IPV4);
        assertThat(b.host.counter(KernelCounter.ENTRIES_REPAIRED)).isPositive();
    }

    @Test
    void labelsAreTakenOnlyOnTheChosenInterfaces() throws IOException {
        b.host.dataplane.forwardOn(Set.of("net2"));
        assertThat(b.host.sh("tc filter show dev net1 ingress")).isEmpty();
        b.host.dataplane.forwardOn(Set.of("net1", "net2"));
        assertThat(b.host.sh("tc filter show dev net1 ingress")).contains("sojourn_switch");
    }
}
