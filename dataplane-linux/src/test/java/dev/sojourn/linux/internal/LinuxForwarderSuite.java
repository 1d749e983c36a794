package dev.sojourn.linux.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.sys.KernelCounter;
import org.junit.jupiter.api.Test;

/** The contract on the kernel's own MPLS, and what only that forwarder does. {@link LinuxForwarderIT} runs it. */
class LinuxForwarderSuite extends ForwarderContract {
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
}
