package dev.sojourn.linux.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Router;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.NativeFunction;
import dev.sojourn.testing.UserModeLinux;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The contract on the kernel's own MPLS, and what only that forwarder does. {@link LinuxForwarderIT} runs it. */
class LinuxForwarderSuite extends ForwarderContract {
    private static final int CLONE_NEWNS = 0x20000;

    @Override
    ForwarderKind kind() {
        return ForwarderKind.AUTO;
    }

    @Test
    void autoChoosesTheKernelsTableAndMarksItsRoutes() {
        lsp();
        assertThat(b.<String>ask(Forwarder::name)).isEqualTo("linux");
        assertThat(b.host.sh("ip -M route").strip()).isEqualTo("100 as to 200 via inet 10.0.2.2 dev net2 proto 46");
        assertThat(c.host.sh("ip -M route").strip()).isEqualTo("200 dev lo proto 46");
        assertThat(a.host.sh("ip route show proto 46")).contains("203.0.113.0/24", "encap mpls  100 via 10.0.1.2");
    }

    @Test
    void anotherProgramsLabelIsNeitherTakenNorRemovedNorAdopted() {
        b.host.sh("ip -M route add 500 as 600 via inet 10.0.2.2");
        assertThat(Host.result(b.installing(swap(500, 200)))).contains("another program uses this label");
        b.remove(swap(500));
        b.dismantle();
        b.stop();
        b.start();
        assertThat(b.entries()).isEmpty();
        assertThat(b.host.sh("ip -M route; ip -M route del 500")).contains("500 as to 600");
    }

    @Test
    void removedOrOverwrittenLabelsAndSettingsComeBack() {
        lsp();
        b.host.sh("ip -M route replace 100 as 999 via inet 10.0.2.2");
        c.host.sh("ip -M route del 200; echo 0 >/proc/sys/net/mpls/conf/net2/input");
        ping(FAR_IPV4);
        assertThat(b.host.counter(KernelCounter.ENTRIES_REPAIRED)).isPositive();
    }

    @Test
    void aRouteThatWentWithItsLinkComesBackWithIt() {
        a.install(push("203.0.113.0/24", 100));
        a.host.ip("link set net1 down\nlink set net1 up\naddress add 2001:db8:1::1/64 dev net1 nodad");
        Host.patiently().until(() -> a.host.ip("route show proto 46").contains("203.0.113.0/24"));
        Host.patiently().until(() -> a.host.network().link("net1").orElseThrow().up());
        Host.patiently().until(() -> b.host.network().link("net1").orElseThrow().up());
    }

    @Test
    void anLspCrossesAGreTunnel() throws IOException {
        a.host.sh(UserModeLinux.MODPROBE + " ip_gre");
        a.host.ip("link add gre1 up type gre local 10.0.1.1 remote 10.0.1.2\naddress add 10.0.9.1/24 dev gre1");
        b.host.ip("link add gre1 up type gre local 10.0.1.2 remote 10.0.1.1\naddress add 10.0.9.2/24 dev gre1");
        try {
            Host.patiently().until(() -> a.host.network().link("gre1").isPresent());
            b.host.dataplane.forwardOn(Set.of("gre1", "net2"));
            lsp();
            a.install(new Push(IpPrefix.parse("203.0.113.0/24"), labels(100), a.host.hop("gre1", "10.0.9.2"), 0));

            ping(FAR_IPV4);
            assertThat(atB.seen("00008847 0006413f")).isNotEmpty();
        } finally {
            b.host.dataplane.forwardOn(Set.of("net1", "net2"));
            a.remove(push("203.0.113.0/24"));
            a.host.ip("link del gre1");
            b.host.ip("link del gre1");
        }
    }

    @Test
    void theKernelClearsTheTrafficClassAndKeepsAnUncoveredLabelsTtl() {
        b.install(swap(100, 200), swap(101));
        assertSwitched("8847 00064b09" + ipv4(64), "8847 000c8108" + ipv4(64));
        assertSwitched("8847 00065009 003e7140" + ipv4(64), "8847 003e7140" + ipv4(64));
    }

    @Test
    void anEgressThatPopsAndThenRoutesDecrementsTheTtlTwice() {
        b.install(pop(100));
        b.host.ip("route add 203.0.113.9 via 10.0.2.2");
        assertSwitched("8847 00064109" + ipv4(64), "0800" + ipv4(7));
        b.host.ip("route del 203.0.113.9");
    }

    @Test
    void aReadOnlyProcSysDoesIfItsValuesAreRightAndEveryWrongOneIsNamed() throws IOException {
        try (Host host = withReadOnlySysctls()) {
            assertThatThrownBy(() -> open(host, ForwarderKind.LINUX))
                    .hasMessageContaining("`sysctl -w net.mpls.platform_labels=100 net.mpls.conf.lo.input=1"
                            + " net.mpls.conf.net1.input=1`");

            host.sh("cd /proc/sys/net/mpls; echo 5000 >platform_labels; echo 1 | tee conf/*/input");
            Forwarder forwarder = open(host, ForwarderKind.AUTO);
            assertThat(forwarder.name()).isEqualTo("linux");
            host.runOnLoop(forwarder::dismantle);
            assertThat(host.sh("cd /proc/sys/net/mpls; cat platform_labels conf/net1/input"))
                    .isEqualTo("5000\n1\n");
        }
    }

    @Test
    void autoTakesEbpfWhereTheSysctlsAreWrongAndReadOnly() throws IOException {
        try (Host host = withReadOnlySysctls()) {
            assertThat(open(host, ForwarderKind.AUTO).name()).isEqualTo("ebpf");
        }
    }

    @Test
    void eachForwarderClearsAwayWhatTheOtherLeft() throws IOException {
        try (Router router = new Router(ForwarderKind.LINUX, "net1")) {
            Host host = router.host;
            addLink(host);
            router.install(pop(20));
            router.stop();

            host.runOnLoop(open(host, ForwarderKind.EBPF)::close);
            assertThat(host.sh("ip -M route; tc filter show dev net1 ingress"))
                    .contains("sojourn")
                    .doesNotContain("proto 46");

            router.start();
            assertThat(host.sh("tc filter show dev net1 ingress")).isEmpty();
        }
    }

    @Test
    void aMissingModuleAndAStrictLoopbackAreNamed() {
        assertThat(warnings()).isEmpty();
        // The module is in use until the kernel has freed the last route that pushed.
        Host.patiently().untilAsserted(() -> a.host.sh("rmmod mpls_iptunnel"));
        a.host.sh("echo 1 >/proc/sys/net/ipv4/conf/lo/rp_filter");
        try {
            assertThat(warnings())
                    .satisfiesExactly(
                            warning -> assertThat(warning).contains("modprobe mpls_iptunnel"),
                            warning -> assertThat(warning).contains("net.ipv4.conf.lo.rp_filter=2"));
            assertThat(Host.result(a.installing(push("203.0.113.0/24", 100)))).contains("modprobe mpls_iptunnel");
        } finally {
            a.host.sh(UserModeLinux.MODPROBE + " mpls_iptunnel; echo 0 >/proc/sys/net/ipv4/conf/lo/rp_filter");
        }
    }

    private List<String> warnings() {
        return a.host.onLoop(() -> a.host.dataplane.warnings(Set.of("net1")));
    }

    private static Forwarder open(Host host, ForwarderKind kind) throws IOException {
        return host.dataplane.openForwarder(kind, new LabelRange(16, 99), Set.of("net1"));
    }

    private static void addLink(Host host) {
        host.ip("link add net1 type veth peer name peer1");
        Host.patiently().until(() -> host.network().link("net1").isPresent());
    }

    // Mounts belong to a thread, so the event loop gets a container's view and the test keeps its own.
    private static Host withReadOnlySysctls() {
        Host host = new Host();
        addLink(host);
        int status = host.onLoop(() -> {
            KernelException.check(NativeFunction.libc("unshare").call(CLONE_NEWNS), "make a mount namespace");
            return new ProcessBuilder("sh", "-ec", "mount --make-rprivate /; mount -o bind,ro /proc/sys /proc/sys")
                    .start()
                    .waitFor();
        });
        assertThat(status).isZero();
        return host;
    }
}
