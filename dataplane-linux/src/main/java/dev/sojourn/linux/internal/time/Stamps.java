package dev.sojourn.linux.internal.time;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One port's source of timestamps: what to ask of its sockets, and how to read what they report. */
public final class Stamps implements AutoCloseable {
    // Of the three times in a struct scm_timestamping, the first is software's and the last is raw hardware's.
    private static final long HARDWARE_TIME = 2 * Structs.TIMESPEC.byteSize();
    private static final int NANOSECONDS = Structs.offset(Structs.TIMESPEC, "tv_nsec");

    private final Timestamping source;
    private final String reason;
    private final ClockConverter clock;
    private final Consumer<Stamps> onClose;

    Stamps(Timestamping source, String reason, ClockConverter clock, Consumer<Stamps> onClose) {
        this.source = source;
        this.reason = reason;
        this.clock = clock;
        this.onClose = onClose;
    }

    static long timespecNs(MemorySegment memory, long offset) {
        return TimeUnit.SECONDS.toNanos(memory.get(JAVA_LONG, offset)) + memory.get(JAVA_LONG, offset + NANOSECONDS);
    }

    public Timestamping source() {
        return source;
    }

    public String reason() {
        return reason;
    }

    /** The SO_TIMESTAMPING flags that make a socket report this source's stamps. */
    public int reportFlags() {
        return flag(Abi.SOF_TIMESTAMPING_RAW_HARDWARE, Abi.SOF_TIMESTAMPING_SOFTWARE);
    }

    /** The flags that have received frames stamped. */
    public int receiveFlags() {
        return flag(Abi.SOF_TIMESTAMPING_RX_HARDWARE, Abi.SOF_TIMESTAMPING_RX_SOFTWARE);
    }

    /** The flags that have a sent frame stamped. */
    public int transmitFlags() {
        return flag(Abi.SOF_TIMESTAMPING_TX_HARDWARE, Abi.SOF_TIMESTAMPING_TX_SOFTWARE);
    }

    /** A message's stamp on the monotonic clock, or {@link FramePort#NO_STAMP}. The other source's never stands in. */
    public long read(Message message) {
        int at = message.findControl(Abi.SOL_SOCKET, Abi.SO_TIMESTAMPING);
        long stampNs =
                at < 0 ? 0 : timespecNs(message.control(), at + (source == Timestamping.HARDWARE ? HARDWARE_TIME : 0));
        return stampNs == 0 ? FramePort.NO_STAMP : clock.convert(stampNs);
    }

    private int flag(int hardware, int software) {
        return switch (source) {
            case HARDWARE -> hardware;
            case SOFTWARE -> software;
            case AUTO, NONE -> 0;
        };
    }

    @Override
    public void close() {
        onClose.accept(this);
    }
}
