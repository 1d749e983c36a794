package dev.sojourn.linux.internal.sys;

import static dev.sojourn.linux.internal.sys.Structs.CMSGHDR;
import static dev.sojourn.linux.internal.sys.Structs.IOVEC;
import static dev.sojourn.linux.internal.sys.Structs.MSGHDR;
import static dev.sojourn.linux.internal.sys.Structs.offset;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A reusable {@code struct msghdr} with its address, data and control messages. */
public final class Message {
    private static final int NAME_LENGTH = offset(MSGHDR, "msg_namelen");
    private static final int CONTROL_LENGTH = offset(MSGHDR, "msg_controllen");
    private static final int DATA_LENGTH = offset(IOVEC, "iov_len");
    private static final int LEVEL = offset(CMSGHDR, "cmsg_level");
    private static final int TYPE = offset(CMSGHDR, "cmsg_type");
    private static final int CONTROL_HEADER = (int) CMSGHDR.byteSize();

    // Room for the longest IPv6 hop-by-hop header, 2048 octets, beside the small ones.
    private static final int CONTROL_CAPACITY = 2304;

    private final MemorySegment header;
    private final MemorySegment vector;
    private final MemorySegment name;
    private final MemorySegment data;
    private final MemorySegment control;

    /** A message whose data is the given native memory, with room for an address of that size. */
    public Message(MemorySegment data, long nameSize) {
        this(memory(MSGHDR.byteSize()), data, nameSize);
    }

    Message(MemorySegment header, MemorySegment data, long nameSize) {
        Arena arena = Arena.ofAuto();
        this.header = header;
        this.data = data;
        vector = arena.allocate(IOVEC);
        name = arena.allocate(nameSize, Long.BYTES);
        control = arena.allocate(CONTROL_CAPACITY, Long.BYTES);
        vector.set(JAVA_LONG, offset(IOVEC, "iov_base"), data.address());
        header.set(JAVA_LONG, offset(MSGHDR, "msg_name"), nameSize == 0 ? 0 : name.address());
        header.set(JAVA_LONG, offset(MSGHDR, "msg_iov"), vector.address());
        header.set(JAVA_LONG, offset(MSGHDR, "msg_iovlen"), 1);
        header.set(JAVA_LONG, offset(MSGHDR, "msg_control"), control.address());
    }

    /** Native memory that lives as long as it is referred to. */
    public static MemorySegment memory(long size) {
        return Arena.ofAuto().allocate(size, Long.BYTES);
    }

    /** The socket address. */
    public MemorySegment name() {
        return name;
    }

    /** The data. */
    public MemorySegment data() {
        return data;
    }

    /** The control messages, to be read or written at the offsets that this class returns. */
    public MemorySegment control() {
        return control;
    }

    /** Where the value of a received control message begins, or -1 if none came. */
    public int findControl(int level, int type) {
        long end = header.get(JAVA_LONG, CONTROL_LENGTH);
        int at = 0;
        while (at + CONTROL_HEADER <= end) {
            if (control.get(JAVA_INT, at + LEVEL) == level && control.get(JAVA_INT, at + TYPE) == type) {
                return at + CONTROL_HEADER;
            }
            at += aligned(Math.max(CONTROL_HEADER, (int) control.get(JAVA_LONG, at)));
        }
        return -1;
    }

    /** Makes this the only control message to send, and returns where its value begins. */
    public int setControl(int level, int type, long size) {
        int length = CONTROL_HEADER + (int) size;
        control.set(JAVA_LONG, 0, length);
        control.set(JAVA_INT, LEVEL, level);
        control.set(JAVA_INT, TYPE, type);
        header.set(JAVA_LONG, CONTROL_LENGTH, aligned(length));
        return CONTROL_HEADER;
    }

    /** Sends no control message. */
    public void clearControl() {
        header.set(JAVA_LONG, CONTROL_LENGTH, 0);
    }

    long forSending(int length) {
        header.set(JAVA_INT, NAME_LENGTH, (int) name.byteSize());
        vector.set(JAVA_LONG, DATA_LENGTH, Objects.checkIndex(length, data.byteSize() + 1));
        return header.address();
    }

    long forReceiving() {
        header.set(JAVA_LONG, CONTROL_LENGTH, CONTROL_CAPACITY);
        return forSending((int) data.byteSize());
    }

    private static int aligned(int length) {
        return (length + Long.BYTES - 1) & -Long.BYTES;
    }
}
