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
    private final boolean readOnly;
    private @Nullable Future<?> deadline;
    private boolean asked;

    RequestHandler(Routes routes, Counters<ApiCounter> counters, boolean readOnly) {
        this.routes = routes;
        this.counters = counters;
        this.readOnly = readOnly;
    }

    static FullHttpResponse error(HttpResponseStatus status, String message) {
        return json(status, Json.object().put("error", message));
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        startDeadline(context);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        stopDeadline();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (asked) {
            return;
        }
        asked = true;
        stopDeadline();
        counters.increment(ApiCounter.REQUESTS);
        if (request.decoderResult().isFailure()) {
            fail(context, ApiException.badRequest("this is not a valid HTTP request"));
        } else if (readOnly && !request.method().equals(HttpMethod.GET)) {
            fail(
                    context,
                    new ApiException(HttpResponseStatus.FORBIDDEN, "this port is read-only; use the control socket"));
        } else {
            routes.dispatch(
                            request.method().name(),
                            request.uri(),
                            request.content().toString(UTF_8))
                    .thenAcceptAsync(response -> answer(context, response), context.executor())
                    .exceptionallyAsync(
                            problem -> {
                                fail(context, problem);
                                return null;
                            },
                            context.executor());
        }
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
        if (context.channel().isActive()) {
            startDeadline(context);
        }
        context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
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
        ByteBuf body = Unpooled.wrappedBuffer(text.getBytes(UTF_8));
        FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, body);
        describe(response, contentType);
        response.headers().setInt(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes());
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
