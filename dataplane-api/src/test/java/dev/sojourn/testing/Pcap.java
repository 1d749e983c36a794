package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.InternetChecksum;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes captures for tests, and has tshark judge them. */
public final class Pcap {
    public static final int ETHERNET = 1;
    public static final int RAW_IP = 101;

    private Pcap() {}

    /** A pcap file whose frames are one second apart. */
    public static byte[] of(int linkType, List<byte[]> frames) {
        ByteBuf out = Unpooled.buffer()
                .writeBytes(Hex.bytes("a1b2c3d4 0002 0004 00000000 00000000 00040000"))
                .writeInt(linkType);
        for (int i = 0; i < frames.size(); i++) {
            byte[] frame = frames.get(i);
            out.writeInt(i)
                    .writeInt(0)
                    .writeInt(frame.length)
                    .writeInt(frame.length)
                    .writeBytes(frame);
        }
        return ByteBufUtil.getBytes(out);
    }

    /** An IPv4 packet from 192.0.2.1 to 192.0.2.2. */
    public static byte[] ipv4(int protocol, byte[] payload) {
        ByteBuf out = Unpooled.buffer()
                .writeShort(0x4500)
                .writeShort(20 + payload.length)
                .writeInt(0);
        out.writeByte(255).writeByte(protocol).writeShort(0).writeBytes(Hex.bytes("c0000201 c0000202"));
        return ByteBufUtil.getBytes(
                out.setShort(10, InternetChecksum.of(out, 0, 20)).writeBytes(payload));
    }

    /** The lines that tshark prints for a file. */
    public static List<String> tshark(Path capture, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("tshark", "-n", "-r", capture.toString()));
        command.addAll(List.of(options));
        Process tshark = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(tshark.waitFor()).as("exit code of %s", command).isZero();
        return output.lines().toList();
    }
}
