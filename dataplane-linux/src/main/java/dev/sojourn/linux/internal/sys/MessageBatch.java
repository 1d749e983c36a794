package dev.sojourn.linux.internal.sys;

import static dev.sojourn.linux.internal.sys.Structs.MMSGHDR;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** An array of {@code struct mmsghdr}: messages that one system call sends or receives together. */
public final class MessageBatch {
    private static final long STRIDE = MMSGHDR.byteSize();
    private static final int LENGTH = Structs.offset(MMSGHDR, "msg_len");

    private final MemorySegment headers;
    private final Message[] messages;

    public MessageBatch(int size, int dataSize, long nameSize) {
        headers = Message.memory(size * STRIDE);
        messages = new Message[size];
        for (int i = 0; i < size; i++) {
            messages[i] = new Message(headers.asSlice(i * STRIDE, Structs.MSGHDR), Message.memory(dataSize), nameSize);
            messages[i].forReceiving();
        }
    }

    public int size() {
        return messages.length;
    }

    public Message get(int index) {
        return messages[index];
    }

    /** How many octets a message has received. */
    public int length(int index) {
        return headers.get(JAVA_INT, index * STRIDE + LENGTH);
    }

    /** Says how many octets of a message's data are to be sent. */
    public void setLength(int index, int length) {
        messages[index].forSending(length);
    }

    /** Makes the first messages ready to receive again, once they have been read. */
    public void reuse(int count) {
        for (int i = 0; i < count; i++) {
            messages[i].forReceiving();
        }
    }

    long address(int count) {
        Objects.checkFromIndexSize(0, count, messages.length);
        return headers.address();
    }
}
