package dev.sojourn.linux.internal.time;

import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.NativeFunction;
import dev.sojourn.linux.internal.sys.Structs;
import java.lang.foreign.MemorySegment;

/** The real calls, for one thread. */
public final class KernelTimingCalls implements TimingCalls {
    private static final NativeFunction CLOCK_GETTIME = NativeFunction.libc("clock_gettime");

    private final MemorySegment timespec = Message.memory(Structs.TIMESPEC.byteSize());

    @Override
    public long realtimeNs() {
        CLOCK_GETTIME.callWithoutErrno(Abi.CLOCK_REALTIME, timespec.address(), 0);
        return Stamps.timespecNs(timespec, 0);
    }

    @Override
    public long monotonicNs() {
        return System.nanoTime();
    }

    @Override
    public int interfaceControl(String name, int request, MemorySegment data) {
        return Descriptor.interfaceControl(name, request, data);
    }

    @Override
    public ClockDevice openClock(int index) {
        Descriptor file = Descriptor.file("/dev/ptp" + index);
        return new ClockDevice() {
            @Override
            public int control(int request, MemorySegment data) {
                return file.control(request, data);
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }
}
