package dev.sojourn.cli.internal.frame;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiClientTest {
    private static final String REFUSAL = "{\"error\":\"too large\"}";

    @ParameterizedTest
    @CsvSource({"0, too large", "1, did not answer"})
    void aResetAfterAWholeAnswerIsNoFailure(int missing, String message, @TempDir Path folder) throws Exception {
        Path socket = folder.resolve("socket");
        String answer = "HTTP/1.0 413 No\r\ncontent-length: " + (REFUSAL.length() + missing) + "\r\n\r\n" + REFUSAL;
        try (ExecutorService thread = Executors.newSingleThreadExecutor();
                ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket));
            Future<Integer> served = thread.submit(() -> {
                try (SocketChannel client = server.accept()) {
                    client.read(ByteBuffer.allocate(1));
                    return client.write(UTF_8.encode(answer));
                }
            });

            assertThatThrownBy(() -> new ApiClient(socket).get("/v1/lsps")).hasMessageContaining(message);
            served.get();
        }
    }
}
