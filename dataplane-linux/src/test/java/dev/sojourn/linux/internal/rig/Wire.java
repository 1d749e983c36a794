package dev.sojourn.linux.internal.rig;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import dev.sojourn.testing.Hex;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Sends and sees a link's frames as hexadecimal text, before tc or the stack has touched them. */
public final class Wire implements AutoCloseable {
    private final Descriptor socket;
    private final Message message = new Message(Message.memory(1 << 16), 0);
    private final List<String> seen = new ArrayList<>();

    public Wire(Host host, String link) {
        socket = host.call(() -> Descriptor.socket(Abi.AF_PACKET, Abi.SOCK_RAW, 0, "a packet socket"));
        MemorySegment address = Message.memory(Structs.SOCKADDR_LL.byteSize());
        address.set(JAVA_SHORT, 0, (short) Abi.AF_PACKET);
        address.set(JAVA_SHORT, 2, Addresses.networkOrder(Abi.ETH_P_ALL));
        address.set(JAVA_INT, 4, host.index(link));
        socket.reserve(1 << 20);
        socket.set(Abi.SOL_PACKET, Abi.PACKET_IGNORE_OUTGOING, 1);
        socket.bind(address);
    }

    public static String hex(String spaced) {
        return spaced.replaceAll("\\s", "");
    }

    public void send(String frame) {
        byte[] octets = Hex.bytes(frame);
        message.data().copyFrom(MemorySegment.ofArray(octets));
        message.clearControl();
        KernelException.check(socket.send(message, octets.length, 0), "send a frame");
    }

    /** All that has arrived and holds these octets. */
    public List<String> seen(String part) {
        int length = socket.receive(message, Abi.MSG_DONTWAIT);
        for (; length >= 0; length = socket.receive(message, Abi.MSG_DONTWAIT)) {
            seen.add(HexFormat.of().formatHex(message.data().asSlice(0, length).toArray(JAVA_BYTE)));
        }
        return seen.stream().filter(frame -> frame.contains(hex(part))).toList();
    }

    /** Waits for a frame that holds these octets. */
    public String next(String part) {
        String frame = Host.patiently()
                .alias("a frame with " + part)
                .until(() -> seen(part), frames -> !frames.isEmpty())
                .getFirst();
        seen.remove(frame);
        return frame;
    }

    @Override
    public void close() {
        socket.close();
    }
}
