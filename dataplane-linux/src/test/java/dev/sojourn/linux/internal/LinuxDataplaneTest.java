package dev.sojourn.linux.internal;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Router;
import dev.sojourn.linux.internal.rig.Wire;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.NativeFunction;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@NeedsRoot
class LinuxDataplaneTest {
    private static final LabelRange LABELS = new LabelRange(16, 99);
    private static final int CAPABILITY_VERSION_3 = 0x20080522;
    private static final long NET_ADMIN_NET_RAW_PERFMON_BPF = 1L << 12 | 1L << 13 | 1L << 38 | 1L << 39;

    @Test
    void aMissingPrivilegeIsNamed() {
        try (Host host = new Host()) {
            limitLoopTo(host, 0);
            assertThat(catchThrowable(() -> host.dataplane.openIpv4(46)))
                    .isInstanceOf(IOException.class)
                    .hasMessageStartingWith("cannot open a raw IP socket: ")
                    .hasMessageContaining("run as root, or grant CAP_NET_RAW and CAP_NET_ADMIN");
            assertThat(catchThrowable(() -> host.dataplane.openForwarder(ForwarderKind.EBPF, LABELS, Set.of())))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("CAP_BPF");
        }
    }

    @Test
    void withoutSysAdminTheEbpfForwarderWorksButStartsEmpty() {
        try (Router router = new Router(ForwarderKind.EBPF, "net1");
                Host peer = new Host()) {
            Host.join(router.host, peer, 1);
            ForwardingEntry push = new ForwardingEntry.Push(
                    IpPrefix.parse("192.0.2.0/24"), List.of(new Label(50)), router.host.hop("net1", "10.0.1.2"), 1500);
            router.install(push, new ForwardingEntry.Pop(new Label(20)));
            router.stop();
            limitLoopTo(router.host, NET_ADMIN_NET_RAW_PERFMON_BPF);
            router.start();
            assertThat(router.entries()).isEmpty();
            assertThat(router.host.ip("route")).doesNotContain("192.0.2.0");
            router.install(push);
            try (Wire wire = new Wire(peer, "net1")) {
                router.host.sh("ping -n -c 1 -W 0.01 192.0.2.1 || true");
                wire.next("8847 00032140 45");
            }
        }
    }

    @Test
    void theLinuxForwarderNamesTheModulesThatItLacks() {
        try (Host host = new Host()) {
            Throwable failure =
                    catchThrowable(() -> host.dataplane.openForwarder(ForwarderKind.LINUX, LABELS, Set.of()));
            if (Files.exists(Path.of("/proc/sys/net/mpls"))) {
                assertThat(failure).isNull();
            } else {
                assertThat(failure).hasMessageContaining("modprobe -a mpls_router mpls_iptunnel");
            }
        }
    }

    @Test
    void theNoneForwarderOnlyRemembers() {
        try (Router router = new Router(ForwarderKind.NONE, "lo")) {
            ForwardingEntry swap =
                    new ForwardingEntry.Swap(new Label(20), List.of(), new NextHop(9, IpAddress.parse("192.0.2.1")));
            router.install(swap);
            assertThat(router.entries()).containsExactly(swap);
            assertThat(router.host.sh("tc filter show dev lo ingress")).isEmpty();
            router.remove(swap);
            assertThat(router.entries()).isEmpty();
        }
    }

    // Capabilities belong to a thread.
    private static void limitLoopTo(Host host, long capabilities) {
        host.runOnLoop(() -> {
            try (Arena arena = Arena.ofConfined()) {
                int low = (int) capabilities;
                int high = (int) (capabilities >>> 32);
                long header =
                        arena.allocateFrom(JAVA_INT, CAPABILITY_VERSION_3, 0).address();
                long sets =
                        arena.allocateFrom(JAVA_INT, low, low, 0, high, high, 0).address();
                KernelException.check(NativeFunction.libc("capset").call(header, sets), "give up capabilities");
            }
        });
    }
}
