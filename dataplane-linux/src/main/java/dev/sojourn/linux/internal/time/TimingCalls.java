package dev.sojourn.linux.internal.time;

import java.lang.foreign.MemorySegment;

/** The system calls that timestamps rest on. Tests put simulated interfaces and clocks behind them. */
public interface TimingCalls {
    /** An open PTP hardware clock. */
    interface ClockDevice extends AutoCloseable {
        /** Runs an ioctl; a failure is the negated error number. */
        int control(int request, MemorySegment data);

        @Override
        void close();
    }

    /** The system clock, which software stamps are read from, and which may be stepped. */
    long realtimeNs();

    long monotonicNs();

    /** Runs an ioctl on an interface; a failure is the negated error number. */
    int interfaceControl(String name, int request, MemorySegment data);

    /** Opens /dev/ptpN, or throws {@link KernelException}. */
    ClockDevice openClock(int index);
}
