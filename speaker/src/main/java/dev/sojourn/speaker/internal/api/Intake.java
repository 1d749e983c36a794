package dev.sojourn.speaker.internal.api;

import dev.sojourn.dataplane.counter.Counters;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;

/** Lets a connection's one request in, while there is room for its body beside those of the others. */
final class Intake extends ChannelInboundHandlerAdapter {
    private final Budget.Share body;
    private final int maxRequestBytes;
    private final Counters<ApiCounter> counters;
    private long announced;
    private long received;
    private boolean over;

    Intake(Budget.Share body, int maxRequestBytes, Counters<ApiCounter> counters) {
        this.body = body;
        this.maxRequestBytes = maxRequestBytes;
        this.counters = counters;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object part) {
        if (over) {
            ReferenceCountUtil.release(part);
            return;
        }
        if (part instanceof HttpRequest head && head.decoderResult().isSuccess()) {
            announced = HttpUtil.getContentLength(head, 0L);
        }
        if (part instanceof HttpContent content) {
            received += content.content().readableBytes();
        }
        long size = Math.max(announced, received);
        // The next handler refuses one that is too large by itself, which no second try would mend.
        if (size > maxRequestBytes || body.growTo(size)) {
            over = part instanceof LastHttpContent;
            context.fireChannelRead(part);
        } else {
            over = true;
            ReferenceCountUtil.release(part);
            context.writeAndFlush(RequestHandler.busy(counters, "other large requests are under way"))
                    .addListener(ChannelFutureListener.CLOSE);
        }
    }
}
