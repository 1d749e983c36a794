package dev.sojourn.speaker.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemdNotifierTest {
    @Test
    void eachStateIsOneDatagram(@TempDir Path folder) throws Exception {
        String socket = folder.resolve("notify").toString();
        BlockingQueue<String> heard = new LinkedBlockingQueue<>();
        try (Loops loops = new Loops()) {
            EventLoop loop = loops.open("test");
            new Bootstrap()
                    .group(loop)
                    .channel(EpollDomainDatagramChannel.class)
                    .handler(new SimpleChannelInboundHandler<DomainDatagramPacket>() {
                        @Override
                        protected void channelRead0(ChannelHandlerContext context, DomainDatagramPacket packet) {
                            heard.add(packet.content().toString(UTF_8));
                        }
                    })
                    .bind(new DomainSocketAddress(socket))
                    .sync();
            SystemdNotifier notifier = new SystemdNotifier(socket, loop);
            notifier.ready();
            notifier.reloading();
            notifier.stopping();
            assertThat(heard.take()).isEqualTo("READY=1");
            assertThat(heard.take()).matches("RELOADING=1\nMONOTONIC_USEC=\\d+");
            assertThat(heard.take()).isEqualTo("STOPPING=1");
        }
    }
}
