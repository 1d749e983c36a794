package dev.sojourn.speaker.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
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
    private static final int MAX_BYTES_IN_ALL = 2 * MAX_REQUEST_BYTES;
    private static final String LARGEST_BODY = " ".repeat(MAX_REQUEST_BYTES - 11) + "{\"size\": 3}";

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory());
    private final Routes routes = new Routes(group);
    private final Counters<ApiCounter> counters = new Counters<>(ApiCounter.class);
    private final BlockingQueue<CompletableFuture<JsonNode>> slowAnswers = new LinkedBlockingQueue<>();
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
        for (String method : List.of("GET", "POST")) {
            routes.addLater(method, "/slow", _ -> {
                CompletableFuture<JsonNode> answer = new CompletableFuture<>();
                slowAnswers.add(answer);
                return answer;
            });
        }
        ApiServer.onControlSocket(socket, MAX_REQUEST_BYTES, MAX_BYTES_IN_ALL, group, routes, counters);
    }

    @AfterEach
    void stop() {
        group.shutdownGracefully(0, 10, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private String send(String request) throws IOException {
        return rest(begin(request));
    }

    private SocketChannel begin(String request) throws IOException {
        SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        channel.write(UTF_8.encode(request));
        return channel;
    }

    private static String rest(SocketChannel channel) throws IOException {
        try (channel) {
            return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
        }
    }

    private static String status(SocketChannel channel) throws IOException {
        return new String(Channels.newInputStream(channel).readNBytes("HTTP/1.1 200".length()), UTF_8);
    }

    private SocketChannel askToSend(int bytes) throws IOException {
        return begin("POST /things HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: " + bytes + "\r\n\r\n");
    }

    private boolean hasRoomFor(int bytes) throws IOException {
        try (SocketChannel channel = askToSend(bytes)) {
            return status(channel).endsWith("100");
        }
    }

    private CompletableFuture<JsonNode> nextSlowAnswer() throws InterruptedException {
        CompletableFuture<JsonNode> answer = slowAnswers.poll(1, TimeUnit.MINUTES);
        assertThat(answer).isNotNull();
        return answer;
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
    void largeRequestsPastTheirSumAreRefusedAndSmallOnesAreNot() throws IOException {
        try (SocketChannel first = askToSend(MAX_REQUEST_BYTES);
                SocketChannel second = askToSend(MAX_REQUEST_BYTES)) {
            assertThat(List.of(status(first), status(second))).containsOnly("HTTP/1.1 100");

            assertThat(rest(askToSend(5_000)))
                    .startsWith("HTTP/1.1 503")
                    .contains("retry-after: 1", "other large requests");
            try (SocketChannel chunked =
                    begin("POST /things HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2000\r\n" + " ".repeat(0x2000))) {
                assertThat(status(chunked)).isEqualTo("HTTP/1.1 503");
            }
            assertThat(rest(askToSend(MAX_REQUEST_BYTES + 1))).startsWith("HTTP/1.1 413");
            assertThat(send(post("{\"size\": 3}"))).startsWith("HTTP/1.1 200");
            assertThat(counters.get(ApiCounter.REQUESTS_TOO_MANY)).isEqualTo(2);
        }
        await().until(() -> hasRoomFor(MAX_REQUEST_BYTES));
    }

    @Test
    void aBodyCountsUntilItsRouteIsDoneEvenIfTheClientHasLeft() throws Exception {
        List<CompletableFuture<JsonNode>> underWay = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            try (SocketChannel client = begin(post(LARGEST_BODY).replace("/things", "/slow"))) {
                underWay.add(nextSlowAnswer());
                assertThat(rest(client.shutdownOutput())).isEmpty();
            }
        }
        assertThat(hasRoomFor(MAX_REQUEST_BYTES)).isFalse();

        underWay.getFirst().completeExceptionally(ApiException.refused("no"));

        await().until(() -> hasRoomFor(MAX_REQUEST_BYTES));
    }

    @Test
    void aRequestThatHasBeenAnsweredLeavesRoomForTheNext() throws IOException {
        for (int i = 0; i < 3; i++) {
            assertThat(send(post(LARGEST_BODY))).startsWith("HTTP/1.1 200");
            assertThat(send(post(LARGEST_BODY).replace("/things", "/other"))).startsWith("HTTP/1.1 404");
        }
    }

    @Test
    void changesThatTheirClientsHaveLeftCannotPileUp() throws Exception {
        List<CompletableFuture<JsonNode>> underWay = new ArrayList<>();
        for (int i = 0; i < Workload.MAX_CHANGES; i++) {
            try (SocketChannel _ = begin("POST /slow HTTP/1.1\r\n\r\n")) {
                underWay.add(nextSlowAnswer());
            }
        }
        assertThat(send(post("{\"size\": 3}"))).startsWith("HTTP/1.1 503").contains("too many changes");
        assertThat(get("/things/a")).startsWith("HTTP/1.1 200");
        assertThat(counters.get(ApiCounter.REQUESTS_TOO_MANY)).isOne();

        underWay.getFirst().complete(Json.object());

        assertThat(send(post("{\"size\": 3}"))).startsWith("HTTP/1.1 200");
    }

    @Test
    void aRouteMakesOneAnswerAtATimeAndNoneForAClientThatHasLeft() throws Exception {
        SocketChannel first = begin("GET /slow HTTP/1.1\r\n\r\n");
        CompletableFuture<JsonNode> firstAnswer = nextSlowAnswer();
        assertThat(rest(begin("GET /slow HTTP/1.1\r\n\r\n").shutdownOutput())).isEmpty();
        SocketChannel last = begin("GET /slow HTTP/1.1\r\n\r\n");
        await().until(() -> counters.get(ApiCounter.REQUESTS) == 3);
        assertThat(get("/things/a")).startsWith("HTTP/1.1 200");
        assertThat(slowAnswers).isEmpty();

        firstAnswer.completeExceptionally(ApiException.notFound("gone"));
        nextSlowAnswer().complete(Json.tree("last"));

        assertThat(rest(first)).startsWith("HTTP/1.1 404");
        assertThat(rest(last)).endsWith("\"last\"\n");
    }

    @Test
    void aLargeAnswerIsRefusedWhileOthersLieUnread() throws IOException {
        routes.get("/large", _ -> Json.tree("x".repeat(2 * MAX_BYTES_IN_ALL)));
        SocketChannel slow = begin("GET /large HTTP/1.1\r\n\r\n");
        assertThat(status(slow)).isEqualTo("HTTP/1.1 200");

        assertThat(get("/large")).startsWith("HTTP/1.1 503").contains("large answers");
        assertThat(get("/things/a")).startsWith("HTTP/1.1 200");
        assertThat(counters.get(ApiCounter.REQUESTS_TOO_MANY)).isOne();

        assertThat(rest(slow)).endsWith("x\"\n");
        assertThat(get("/large").substring(0, 12)).isEqualTo("HTTP/1.1 200");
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
        try (ApiServer port = ApiServer.onPort(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                MAX_BYTES_IN_ALL,
                group,
                routes,
                counters)) {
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
