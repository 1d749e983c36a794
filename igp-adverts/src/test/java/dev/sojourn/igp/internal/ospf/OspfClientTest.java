package dev.sojourn.igp.internal.ospf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.testing.Hex;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Plays ospfd on real sockets. The worker runs only when a test runs it. */
class OspfClientTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ServerSocket ospfd = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final Counters<OspfCounter> counters = new Counters<>(OspfCounter.class);
    private final TeDatabase database = new TeDatabase(Sketch.id(1));
    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private final OspfClient client = new OspfClient(
            new OspfSettings((InetSocketAddress) ospfd.getLocalSocketAddress(), 200),
            database,
            counters,
            work::add,
            () -> true);

    OspfClientTest() throws IOException {
        client.start();
    }

    @AfterEach
    void stop() throws IOException {
        client.close();
        ospfd.close();
    }

    private static Socket callBack(Socket requests) throws IOException {
        return new Socket(requests.getInetAddress(), requests.getPort() + 1);
    }

    private static void sendDatabase(Socket notifications, int neighbor) throws IOException {
        notifications
                .getOutputStream()
                .write(Hex.bytes(Lsas.update(0, Lsas.router(1, Lsas.pointToPoint(1, 1, neighbor)))
                        + Lsas.update(0, Lsas.router(neighbor, Lsas.pointToPoint(1, neighbor, 1)))
                        + Lsas.message(20, 3, "c0000201")));
    }

    @Test
    void keepsTheTopologyWhileOspfdIsAwayAndReplacesItAfterwards() throws Exception {
        try (Socket requests = ospfd.accept();
                Socket notifications = callBack(requests)) {
            sendDatabase(notifications, 2);
            work.take().run();
        }
        await().atMost(PATIENCE)
                .until(() -> database.statuses().get(Source.OSPF).startsWith("not connected"));
        assertThat(work).isEmpty();
        assertThat(database.topology().nodes()).containsExactly(Sketch.router(1), Sketch.router(2));

        try (Socket requests = ospfd.accept();
                Socket notifications = callBack(requests)) {
            sendDatabase(notifications, 3);
            work.take().run();
        }
        assertThat(database.topology().nodes()).containsExactly(Sketch.router(1), Sketch.router(3));
    }

    @Test
    void keepsReadingWhileTheWorkerIsStuck() throws Exception {
        try (Socket requests = ospfd.accept();
                Socket notifications = callBack(requests)) {
            sendDatabase(notifications, 2);
            await().atMost(PATIENCE).until(() -> !work.isEmpty());
            // 30 MB is more than the socket's buffers hold, so these writes end only if they are read.
            byte[] large = Hex.bytes(Lsas.update(0, Lsas.lsa(10, "04000000", 2, "00".repeat(1500))));
            for (int i = 0; i < 20_000; i++) {
                notifications.getOutputStream().write(large);
            }
            await().atMost(PATIENCE).until(() -> counters.get(OspfCounter.LSAS_RECEIVED) == 20_002);
        }
        assertThat(work).hasSize(1);
    }
}
