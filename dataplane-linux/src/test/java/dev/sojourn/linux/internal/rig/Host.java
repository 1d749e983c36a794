package dev.sojourn.linux.internal.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.linux.internal.LinuxDataplane;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.NativeFunction;
import dev.sojourn.linux.internal.sys.Sysctl;
import io.netty.channel.IoEventLoop;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.awaitility.core.ConditionFactory;

/**
 * A network namespace without a name, which ends with its threads. Sockets and processes belong to the namespace of the
 * thread that makes them, so tests act through {@link #call} and {@link #onLoop}.
 */
public final class Host implements AutoCloseable {
    private static final int CLONE_NEWNET = 0x40000000;
    private static final long LIMIT_S = 120;

    public final IoEventLoop loop;
    public final LinuxDataplane dataplane;

    private final ExecutorService inside =
            Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());
    private final String threadId;

    public Host() {
        threadId = call(() -> {
            KernelException.check(NativeFunction.libc("unshare").call(CLONE_NEWNET), "make a network namespace");
            set("net/ipv4/ip_forward", 1);
            set("net/ipv6/conf/all/forwarding", 1);
            for (String scope : List.of("all", "default", "lo")) {
                set("net/ipv4/conf/" + scope + "/rp_filter", 0);
                set("net/ipv6/conf/" + scope + "/accept_dad", 0);
            }
            return Path.of("/proc/thread-self").toRealPath().getFileName().toString();
        });
        loop = call(() -> LinuxDataplane.newEventLoop("host"));
        dataplane = call(() -> new LinuxDataplane(loop));
    }

    private static void set(String sysctl, int value) {
        assertThat(new Sysctl(sysctl).write(value)).as(sysctl).isTrue();
    }

    /** Waits, generously, for a condition. */
    public static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .pollInSameThread();
    }

    /**
     * Joins two hosts by a link that both call {@code netN}. They get the addresses 10.0.N.1 and .2, 2001:db8:N::1 and
     * ::2, and 02:00:00:00:0N:01 and :02.
     */
    public static void join(Host first, Host second, int n) {
        first.ip("link add net%d type veth peer name net%d netns %s".formatted(n, n, second.threadId));
        List<Host> ends = List.of(first, second);
        for (int end = 1; end <= 2; end++) {
            ends.get(end - 1).ip("""
                    link set lo up
                    link set net%1$d address 02:00:00:00:0%1$d:0%2$d up
                    address add 10.0.%1$d.%2$d/24 dev net%1$d
                    address add 2001:db8:%1$d::%2$d/64 dev net%1$d nodad
                    """.formatted(n, end));
        }
        for (Host end : ends) {
            patiently()
                    .until(() -> end.network()
                            .link("net" + n)
                            .filter(link -> link.up() && link.addresses().size() == 3)
                            .isPresent());
        }
    }

    public Network network() {
        return dataplane.network();
    }

    public int index(String link) {
        return network().link(link).orElseThrow().index();
    }

    public NextHop hop(String link, String address) {
        return new NextHop(index(link), IpAddress.parse(address));
    }

    public long counter(KernelCounter counter) {
        return dataplane.counters().get(counter);
    }

    /** Runs lines of ip(8). */
    public String ip(String lines) {
        return run(lines, "ip", "-batch", "-");
    }

    /** Runs shell commands, which must succeed. */
    public String sh(String script) {
        return run("", "sh", "-ec", script);
    }

    private String run(String input, String... command) {
        return call(() -> {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try (var in = process.outputWriter()) {
                in.write(input);
            }
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor())
                    .as("%s %s: %s", List.of(command), input, output)
                    .isZero();
            return output;
        });
    }

    public <T> T call(Callable<T> task) {
        return result(inside.submit(task));
    }

    public <T> T onLoop(Callable<T> task) {
        return result(loop.submit(task));
    }

    public void runOnLoop(Runnable task) {
        result(loop.submit(task));
    }

    public static <T> T result(Future<T> future) {
        try {
            return future.get(LIMIT_S, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof AssertionError failed ? failed : new AssertionError(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        dataplane.close();
        loop.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly();
        inside.shutdownNow();
    }
}
