package dev.sojourn.speaker.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Types;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.EpollIoHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiServerTest {
    private static final int MAX_REQUEST_BYTES = 1 << 20;

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory());
    private final Routes routes = new Routes(group);
    private final Counters<ApiCounter> counters = new Counters<>(ApiCounter.class);
    private Path socket;

    @BeforeEach
    void serve(@TempDir Path folder) throws IOException {
        socket = folder.resolve("api");
        routes.get("/things/{name}", request -> Json.tree(request.segment("name")));
        routes.addLater(
                "POST",
                "/things",
                request -> CompletableFuture.completedFuture(
                        Json.tree(request.<Integer>read(body -> body.required("size", Types.integer(1, 9))))));
        ApiServer.onControlSocket(socket, MAX_REQUEST_BYTES, group, routes, counters);
    }

    @AfterEach
    void stop() {
        group.shutdownGracefully(0, 10, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private String send(String request) throws IOException {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            channel.write(UTF_8.encode(request));
            return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
        }
    }

    private String get(String target) throws IOException {
        return send("GET " + target + " HTTP/1.1\r\n\r\n");
    }

    private static String post(String body) {
        return "POST /things HTTP/1.1\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
    }

    @Test
    void theSocketIsForItsOwnerAndGroupAlone() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
                .isEqualTo("rw-rw----");
    }

    @Test
    void aNameMayHoldAnyCharacterAndComesBackEscaped() throws IOException {
        assertThat(get("/things/a%2Fb+c%20%1b%C2%9B"))
                .startsWith("HTTP/1.1 200")
                .endsWith("\"a/b+c \\u001B\\u009B\"\n");
    }

    @Test
    void aBadRequestGetsAStatusAndACause() throws IOException {
        assertThat(send(post("{\"size\": 3}"))).endsWith("\r\n3\n");
        assertThat(send(post("{\"size\": 30}"))).startsWith("HTTP/1.1 400").contains("size: cannot use '30'");
        assertThat(send(post("{\"size\": "))).startsWith("HTTP/1.1 400").contains("not valid JSON");
        assertThat(get("/things/%zz")).startsWith("HTTP/1.1 400");
        assertThat(get("/things")).startsWith("HTTP/1.1 405");
        assertThat(get("/other")).startsWith("HTTP/1.1 404");
        assertThat(send("nonsense\r\n\r\n")).startsWith("HTTP/1.1 400");
        assertThat(counters.get(ApiCounter.REQUESTS_REFUSED)).isEqualTo(6);
    }

    @Test
    void aRequestThatIsTooLargeIsRefusedBeforeItsBodyIsRead() throws IOException {
        assertThat(send("POST /things HTTP/1.1\r\nContent-Length: " + (MAX_REQUEST_BYTES + 1) + "\r\n\r\n"))
                .startsWith("HTTP/1.1 413");
        assertThat(counters.get(ApiCounter.REQUESTS_TOO_LARGE)).isOne();
    }

    @Test
    void aClientThatAsksBeforeSendingTooMuchIsToldTheLimit() throws IOException {
        assertThat(send("POST /things HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 2000000\r\n\r\n"))
                .startsWith("HTTP/1.1 413")
                .contains("at most " + MAX_REQUEST_BYTES + " bytes");
        assertThat(counters.get(ApiCounter.REQUESTS_TOO_LARGE)).isOne();
    }

    @Test
    void connectionsPastTheLimitAreClosed() throws IOException {
        List<SocketChannel> idle = new ArrayList<>();
        try {
            for (int i = 0; i <= ApiServer.MAX_CONNECTIONS; i++) {
                idle.add(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
            }
            assertThat(idle.getLast().read(ByteBuffer.allocate(1))).isEqualTo(-1);
            assertThat(counters.get(ApiCounter.CONNECTIONS_REFUSED)).isOne();
        } finally {
            for (SocketChannel channel : idle) {
                channel.close();
            }
        }
    }

    @Test
    void thePortOnlyReads() throws IOException {
        try (ApiServer port =
                ApiServer.onPort(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), group, routes, counters)) {
            for (var expected : Map.of("GET /things/a HTTP/1.1\r\n\r\n", "200", post("{\"size\": 3}"), "403")
                    .entrySet()) {
                try (Socket client = new Socket()) {
                    client.connect(port.address());
                    client.getOutputStream().write(expected.getKey().getBytes(UTF_8));
                    assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                            .startsWith("HTTP/1.1 " + expected.getValue());
                }
            }
        }
    }

    @Test
    void otherWorkGetsItsTurnWhileAPageIsDescribed() throws IOException {
        EventLoop loop = group.next();
        AtomicInteger described = new AtomicInteger();
        CompletableFuture<Integer> describedBeforeOtherWork = new CompletableFuture<>();
        Pager pager = new Pager("/page", loop);
        List<Integer> items = IntStream.range(0, Pager.PAGE_SIZE).boxed().toList();
        routes.add(
                "GET",
                "/page",
                request -> pager.<Integer>answer(request, () -> items, Comparator.naturalOrder(), _ -> {
                    described.incrementAndGet();
                    loop.execute(() -> describedBeforeOtherWork.complete(described.get()));
                    return Optional.empty();
                }));

        get("/page");

        assertThat(described).hasValue(Pager.PAGE_SIZE);
        assertThat(describedBeforeOtherWork.join()).isLessThan(Pager.PAGE_SIZE / 10);
    }

    @Test
    void aLongListComesInOrderedPagesWithoutWhatHasGoneSince() throws IOException {
        Set<Integer> items = ConcurrentHashMap.newKeySet();
        IntStream.range(0, 2_500).forEach(items::add);
        Pager pager = new Pager("/long", group.next());
        routes.add(
                "GET",
                "/long",
                request -> pager.<Integer>answer(
                        request,
                        () -> items,
                        Comparator.reverseOrder(),
                        item -> Optional.of(Json.object().put("n", item)).filter(_ -> items.contains(item))));

        List<Integer> seen = new ArrayList<>();
        int pages = 0;
        for (String target = "/long"; target != null; pages++) {
            String answer = get(target);
            Json.parse(answer.split("\r\n\r\n")[1])
                    .forEach(item -> seen.add(item.path("n").asInt()));
            target = answer.contains("link: <") ? answer.split("[<>]")[1] : null;
            items.remove(0);
        }
        assertThat(pages).isEqualTo(3);
        assertThat(seen).isEqualTo(IntStream.range(1, 2_500).boxed().toList().reversed());
        assertThat(get("/long?cursor=1&offset=1000")).startsWith("HTTP/1.1 404");
    }

    @ParameterizedTest
    @CsvSource({
        "a*,abc,true",
        "*c,abc,true",
        "a*b*c,abc,true",
        "*,'',true",
        "ab,abc,false",
        "ab*bc,abc,false",
        "a.c,abc,false"
    })
    void onlyAStarIsSpecialInAPattern(String pattern, String name, boolean matches) {
        assertThat(NamePattern.of(new Request(Map.of("match", pattern), "")).matches(name))
                .isEqualTo(matches);
    }
}
