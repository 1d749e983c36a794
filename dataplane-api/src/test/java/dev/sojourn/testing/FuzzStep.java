package dev.sojourn.testing;

import com.google.common.primitives.Bytes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One of the messages in a fuzzer's input, so that a message can meet the state that those before it left. Steps are
 * kept apart by a marker, which unlike a length survives the fuzzer's insertions.
 *
 * @param options an octet that tells the target how to deliver it
 */
public record FuzzStep(int options, ByteBuf octets) {
    /** Asks the target to set lengths and checksums right, which a fuzzer would seldom do by chance. */
    public static final int REPAIR = 0x80;

    /** Asks the target to let its timers run afterwards. */
    public static final int WAIT = 0x40;

    private static final byte[] MARKER = "<|>".getBytes(StandardCharsets.US_ASCII);
    private static final int MAX_STEPS = 16;

    public static FuzzStep of(int options, byte[] octets) {
        return new FuzzStep(options, Unpooled.wrappedBuffer(octets));
    }

    /** The input that holds these steps. */
    public static byte[] join(List<FuzzStep> steps) {
        ByteBuf out = Unpooled.buffer();
        steps.forEach(step ->
                out.writeByte(step.options).writeBytes(step.octets.slice()).writeBytes(MARKER));
        return ByteBufUtil.getBytes(out);
    }

    public static byte[] join(FuzzStep... steps) {
        return join(List.of(steps));
    }

    /** The first steps of an input. Each has a buffer of exactly its size, so that reading past it throws. */
    public static List<FuzzStep> split(byte[] input) {
        List<FuzzStep> steps = new ArrayList<>();
        byte[] rest = input;
        while (rest.length > 0 && steps.size() < MAX_STEPS) {
            int marker = Bytes.indexOf(rest, MARKER);
            int end = marker < 0 ? rest.length : marker;
            if (end > 0) {
                steps.add(of(Byte.toUnsignedInt(rest[0]), Arrays.copyOfRange(rest, 1, end)));
            }
            rest = Arrays.copyOfRange(rest, Math.min(end + MARKER.length, rest.length), rest.length);
        }
        return steps;
    }

    public boolean has(int option) {
        return (options & option) != 0;
    }

    public int length() {
        return octets.readableBytes();
    }

    /** Whether it asks for repair, and is long enough to have the fields in question. */
    public boolean repairs(int headerLength) {
        return has(REPAIR) && length() >= headerLength;
    }
}
