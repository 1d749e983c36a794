package dev.sojourn.linux.internal.time;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.TimeUnit;

/** An interface's PTP hardware clock, read beside the system clock by the best ioctl that its driver has. */
final class HardwareClock implements Reading.Source, AutoCloseable {
    private static final int TIME = (int) Structs.PTP_CLOCK_TIME.byteSize();
    private static final int NANOSECONDS = Structs.offset(Structs.PTP_CLOCK_TIME, "nsec");
    private static final int SAMPLES = Structs.offset(Structs.PTP_SYS_OFFSET, "ts");
    private static final int DEVICE = Structs.offset(Structs.PTP_SYS_OFFSET_PRECISE, "device");
    private static final int SYSTEM = Structs.offset(Structs.PTP_SYS_OFFSET_PRECISE, "sys_realtime");

    private final TimingCalls.ClockDevice device;
    private final ClockConverter system;
    private final MemorySegment data = Message.memory(Structs.PTP_SYS_OFFSET_EXTENDED.byteSize());
    private final int request;

    HardwareClock(TimingCalls calls, int index, ClockConverter system) {
        this.system = system;
        device = calls.openClock(index);
        for (int each : new int[] {Abi.PTP_SYS_OFFSET_PRECISE, Abi.PTP_SYS_OFFSET_EXTENDED, Abi.PTP_SYS_OFFSET}) {
            if (ask(each)) {
                request = each;
                return;
            }
        }
        device.close();
        throw new KernelException("/dev/ptp" + index + " cannot be read beside the system clock");
    }

    @Override
    public boolean read(Reading into) {
        if (!ask(request)) {
            return false;
        }
        // One sample of either other kind is three times: system, device, system.
        boolean precise = request == Abi.PTP_SYS_OFFSET_PRECISE;
        long afterNs = system.convert(timeNs(precise ? SYSTEM : SAMPLES + 2 * TIME));
        long beforeNs = system.convertChecked(timeNs(precise ? SYSTEM : SAMPLES));
        if (beforeNs == FramePort.NO_STAMP || afterNs == FramePort.NO_STAMP) {
            return false;
        }
        into.between(beforeNs, timeNs(precise ? DEVICE : SAMPLES + TIME), afterNs);
        return true;
    }

    private boolean ask(int which) {
        // The number of samples, and reserved words that must be zero.
        data.fill((byte) 0).set(JAVA_INT, 0, 1);
        return device.control(which, data) >= 0;
    }

    private long timeNs(int offset) {
        return TimeUnit.SECONDS.toNanos(data.get(JAVA_LONG, offset)) + data.get(JAVA_INT, offset + NANOSECONDS);
    }

    @Override
    public void close() {
        device.close();
    }
}
