package dev.sojourn.linux.internal.sys;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Assembles a classic BPF socket filter, so that the kernel drops what the daemon need not see.
 * Loads are big-endian, and a load past the packet's end rejects it, as does running off the end
 * of the program.
 */
public final class ClassicFilter {
    public static final String ACCEPT = "accept";
    public static final String REJECT = "reject";
    public static final String NEXT = "next";

    private static final int LOAD_WORD = 0x20;
    private static final int LOAD_HALF = 0x28;
    private static final int LOAD_OCTET = 0x30;
    private static final int INDEXED = 0x20;
    private static final int INDEX_CONSTANT = 0x01;
    private static final int INDEX_IPV4_HEADER_LENGTH = 0xb1;
    private static final int AND = 0x54;
    private static final int JUMP_EQUAL = 0x15;
    private static final int JUMP_ANY_BIT = 0x45;
    private static final int RETURN = 0x06;
    private static final int PACKET_TYPE = -0x1000 + 4;
    private static final int INSTRUCTION_SIZE = 8;

    private record Instruction(int code, int operand, String yes, String no) {}

    private final List<Instruction> program = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();

    /** Names the next instruction, for jumps from earlier ones. */
    public ClassicFilter place(String name) {
        places.put(name, program.size());
        return this;
    }

    /** Loads one octet. */
    public ClassicFilter octet(int offset) {
        return add(LOAD_OCTET, offset);
    }

    /** Loads two octets. */
    public ClassicFilter half(int offset) {
        return add(LOAD_HALF, offset);
    }

    /** Loads four octets. */
    public ClassicFilter word(int offset) {
        return add(LOAD_WORD, offset);
    }

    /** Loads whom the frame is for, as in {@code sll_pkttype}. */
    public ClassicFilter packetType() {
        return add(LOAD_WORD, PACKET_TYPE);
    }

    /** Sets the index. */
    public ClassicFilter index(int value) {
        return add(INDEX_CONSTANT, value);
    }

    /** Sets the index to the length of the IPv4 header at an offset. */
    public ClassicFilter indexByIpv4Header(int offset) {
        return add(INDEX_IPV4_HEADER_LENGTH, offset);
    }

    /** Loads two octets at the index plus an offset. */
    public ClassicFilter indexedHalf(int offset) {
        return add(LOAD_HALF + INDEXED, offset);
    }

    /** Keeps some bits of what was loaded. */
    public ClassicFilter mask(int bits) {
        return add(AND, bits);
    }

    /** Jumps by whether what was loaded equals the value. */
    public ClassicFilter ifEqual(int value, String yes, String no) {
        return jump(JUMP_EQUAL, value, yes, no);
    }

    /** Jumps by whether what was loaded has any of the bits. */
    public ClassicFilter ifAny(int bits, String yes, String no) {
        return jump(JUMP_ANY_BIT, bits, yes, no);
    }

    /** Ends the program and puts it on a socket. */
    public void attachTo(Descriptor socket) {
        place(REJECT).add(RETURN, 0).place(ACCEPT).add(RETURN, -1);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment code = arena.allocate((long) program.size() * INSTRUCTION_SIZE, Long.BYTES);
            ByteBuffer out = code.asByteBuffer().order(ByteOrder.nativeOrder());
            for (int i = 0; i < program.size(); i++) {
                Instruction step = program.get(i);
                out.putShort((short) step.code());
                out.put(distance(i, step.yes())).put(distance(i, step.no())).putInt(step.operand());
            }
            MemorySegment filter = arena.allocate(Structs.SOCK_FPROG);
            filter.set(JAVA_SHORT, 0, (short) program.size());
            filter.set(JAVA_LONG, Structs.offset(Structs.SOCK_FPROG, "filter"), code.address());
            socket.set(Abi.SOL_SOCKET, Abi.SO_ATTACH_FILTER, filter);
        }
    }

    private byte distance(int from, String to) {
        int distance = to.equals(NEXT) ? 0 : places.getOrDefault(to, -1) - from - 1;
        if (distance < 0 || distance > 0xff) {
            throw new IllegalStateException("no place '" + to + "' within reach of " + from);
        }
        return (byte) distance;
    }

    private ClassicFilter add(int code, int operand) {
        return jump(code, operand, NEXT, NEXT);
    }

    private ClassicFilter jump(int code, int operand, String yes, String no) {
        program.add(new Instruction(code, operand, yes, no));
        return this;
    }
}
