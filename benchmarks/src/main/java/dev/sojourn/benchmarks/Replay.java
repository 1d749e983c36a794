package dev.sojourn.benchmarks;

import dev.sojourn.cli.internal.lab.Poll;
import dev.sojourn.cli.internal.lab.Site;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;

/** Has tcpreplay send frames from one node's interface, and counts those that arrive at another's. */
record Replay(Site source, String from, Site sink, String at) {
    private static final int FRAMES_IN_FILE = 10_000;
    private static final Duration LONGEST_WAIT = Duration.ofMillis(1500);

    /** Writes a capture of the frames numbered from 0, to be sent round and round. */
    Path write(String name, IntFunction<ByteBuf> frames) throws IOException {
        ByteBuf pcap = Unpooled.buffer()
                .writeInt(0xA1B2_C3D4)
                .writeShort(2)
                .writeShort(4)
                .writeLong(0)
                .writeInt(0xFFFF)
                .writeInt(1);
        for (int i = 0; i < FRAMES_IN_FILE; i++) {
            ByteBuf frame = frames.apply(i);
            pcap.writeInt(0)
                    .writeInt(i)
                    .writeInt(frame.readableBytes())
                    .writeInt(frame.readableBytes())
                    .writeBytes(frame);
        }
        return Files.write(source.file(name), ByteBufUtil.getBytes(pcap));
    }

    /** Returns the nanoseconds taken, with tcpreplay's start-up. */
    long send(Path file, int framesPerSecond, long frames) {
        long startNs = System.nanoTime();
        source.sh(
                "tcpreplay --quiet --preload-pcap --timer=nano --pps-multi=8 --pps=%d --loop=%d --limit=%d --intf1=%s %s"
                        .formatted(framesPerSecond, frames / FRAMES_IN_FILE + 1, frames, from, file));
        return System.nanoTime() - startNs;
    }

    /** Sends, and returns how many frames arrived. */
    long carry(Path file, int framesPerSecond, long frames) {
        long before = received();
        send(file, framesPerSecond, frames);
        return awaitReceived(before + frames) - before;
    }

    long received() {
        return Long.parseLong(
                sink.sh("cat /sys/class/net/" + at + "/statistics/rx_packets").strip());
    }

    /** The count once it has reached {@code expected}, or all that waited on the way has expired. */
    long awaitReceived(long expected) {
        Poll.until(LONGEST_WAIT, () -> received() >= expected);
        return received();
    }
}
