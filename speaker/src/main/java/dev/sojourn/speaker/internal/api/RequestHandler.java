package dev.sojourn.speaker.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the one request of a connection, and closes it. */
final class RequestHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(RequestHandler.class);
    private static final String JSON = "application/json";

    /** How long a client may take to send its request, and again to take the answer. */
    private static final int PATIENCE_SECONDS = 60;

    private final Routes routes;
    private final Counters<ApiCounter> counters;
    private final Workload workload;
    private final Budget.Share body;
    private final Budget.Share change;
    private final Budget.Share unsent;
    private final boolean readOnly;
    private @Nullable Future<?> deadline;
    private boolean reads;
    private boolean running;

    RequestHandler(
            Routes routes, Counters<ApiCounter> counters, Workload workload, Budget.Share body, boolean readOnly) {
        this.workload = workload;
        this.body = body;
        this.change = workload.changes.share();
        this.unsent = workload.answers.share();
        this.routes = routes;
        this.counters = counters;
        this.readOnly = readOnly;
    }

    static FullHttpResponse error(HttpResponseStatus status, String message) {
        return json(status, Json.object().put("error", message));
    }

    /** Counts and words the refusal of a request that may pass later. */
    static FullHttpResponse busy(Counters<ApiCounter> counters, String cause) {
        counters.increment(ApiCounter.REQUESTS_TOO_MANY);
        FullHttpResponse refusal = error(HttpResponseStatus.SERVICE_UNAVAILABLE, cause + "; try again in a moment");
        refusal.headers().setInt(HttpHeaderNames.RETRY_AFTER, 1);
        return refusal;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        startDeadline(context);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        stopDeadline();
        unsent.release();
        if (!running) {
            body.release();
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        stopDeadline();
        counters.increment(ApiCounter.REQUESTS);
        reads = request.method().equals(HttpMethod.GET);
        try {
            Routes.Call call = find(request);
            if (!reads && !change.growTo(1)) {
                finish(context, busy(counters, "too many changes are under way"));
            } else if (reads && !call.direct()) {
                runInTurn(context, call);
            } else {
                run(context, call);
            }
        } catch (ApiException refusal) {
            fail(context, refusal);
        }
    }

    private Routes.Call find(FullHttpRequest request) {
        if (request.decoderResult().isFailure()) {
            throw ApiException.badRequest("this is not a valid HTTP request");
        }
        if (readOnly && !reads) {
            throw new ApiException(HttpResponseStatus.FORBIDDEN, "this port is read-only; use the control socket");
        }
        return routes.find(
                request.method().name(),
                request.uri(),
                reads ? "" : request.content().toString(UTF_8));
    }

    private void runInTurn(ChannelHandlerContext context, Routes.Call call) {
        Turns turns = workload.turnsAt(call.route(), context.executor());
        Turns.Job job = () -> run(context, call);
        turns.add(job);
        context.channel().closeFuture().addListener(_ -> turns.withdraw(job));
    }

    /** The route holds the body until it is done, even if the client leaves. */
    private CompletableFuture<Void> run(ChannelHandlerContext context, Routes.Call call) {
        running = true;
        return call.answer()
                .get()
                .whenCompleteAsync(
                        (_, _) -> {
                            body.release();
                            change.release();
                        },
                        context.executor())
                .thenAcceptAsync(response -> answer(context, response), context.executor())
                .exceptionallyAsync(
                        problem -> {
                            fail(context, problem);
                            return null;
                        },
                        context.executor());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("API connection lost: {}", cause.toString());
        context.close();
    }

    private void answer(ChannelHandlerContext context, Response response) {
        switch (response) {
            case Response.Value(JsonNode value) -> finish(context, json(HttpResponseStatus.OK, value));
            case Response.Text(String type, String text) -> finish(context, whole(HttpResponseStatus.OK, type, text));
            case Response.Page(ArrayNode items, String next) -> {
                FullHttpResponse page = json(HttpResponseStatus.OK, items);
                page.headers().set("link", "<" + next + ">; rel=\"next\"");
                finish(context, page);
            }
            case Response.Lines(Consumer<Response.LineSink> producer) -> {
                HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
                describe(head, "application/x-ndjson");
                context.writeAndFlush(head);
                producer.accept(new Sink(context.channel()));
            }
        }
    }

    private void fail(ChannelHandlerContext context, Throwable problem) {
        counters.increment(ApiCounter.REQUESTS_REFUSED);
        Throwable cause =
                problem instanceof CompletionException && problem.getCause() != null ? problem.getCause() : problem;
        HttpResponseStatus status = switch (cause) {
            case ApiException refusal -> HttpResponseStatus.valueOf(refusal.status());
            case IOException _ -> HttpResponseStatus.CONFLICT;
            case DocumentException _ -> HttpResponseStatus.BAD_REQUEST;
            default -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
        };
        String message = String.valueOf(cause.getMessage());
        if (status.equals(HttpResponseStatus.INTERNAL_SERVER_ERROR)) {
            LOG.error("An API request failed", cause);
            message = "the daemon failed at this request (" + cause + "); see its log";
        }
        finish(context, error(status, message));
    }

    private void finish(ChannelHandlerContext context, FullHttpResponse response) {
        if (!context.channel().isActive()) {
            response.release();
            return;
        }
        startDeadline(context);
        FullHttpResponse sent = response;
        // A change has been made by now, so its client must hear of it.
        if (reads && !unsent.growTo(response.content().readableBytes())) {
            response.release();
            sent = busy(counters, "other clients have yet to take their large answers");
        }
        context.writeAndFlush(sent).addListener(ChannelFutureListener.CLOSE);
    }

    private void startDeadline(ChannelHandlerContext context) {
        deadline = context.executor().schedule(() -> context.close(), PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    private void stopDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    private static FullHttpResponse json(HttpResponseStatus status, JsonNode value) {
        return whole(status, JSON, Json.compact(value) + "\n");
    }

    private static FullHttpResponse whole(HttpResponseStatus status, String contentType, String text) {
        ByteBuf content = Unpooled.wrappedBuffer(text.getBytes(UTF_8));
        FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, content);
        describe(response, contentType);
        response.headers().setInt(HttpHeaderNames.CONTENT_LENGTH, content.readableBytes());
        return response;
    }

    private static void describe(HttpResponse response, String contentType) {
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
    }

    private final class Sink implements Response.LineSink {
        private final Channel channel;

        Sink(Channel channel) {
            this.channel = channel;
        }

        @Override
        public void send(JsonNode line) {
            if (channel.isWritable()) {
                byte[] bytes = (Json.compact(line) + "\n").getBytes(UTF_8);
                channel.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(bytes)));
            } else {
                counters.increment(ApiCounter.STREAM_LINES_DROPPED);
            }
        }

        @Override
        public void end() {
            channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT).addListener(ChannelFutureListener.CLOSE);
        }

        @Override
        public void onEnd(Runnable action) {
            channel.closeFuture().addListener(_ -> action.run());
        }
    }
}
