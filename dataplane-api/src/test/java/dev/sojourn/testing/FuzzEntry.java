package dev.sojourn.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;

/** What Jazzer calls: feeds a {@link FuzzTarget}, and weighs what each input made it allocate. */
public final class FuzzEntry {
    private static final long BYTES_PER_INPUT_OCTET = 1_024;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static FuzzTarget target;

    private FuzzEntry() {}

    public static void fuzzerInitialize(String[] args) throws ReflectiveOperationException {
        Constructor<?> constructor = Class.forName(args[0]).getDeclaredConstructor();
        constructor.setAccessible(true);
        target = (FuzzTarget) constructor.newInstance();
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        long allowed = target.overheadBytes() + BYTES_PER_INPUT_OCTET * input.length;
        // The first input to reach a class pays for loading it, so only a second excess counts.
        if (allocatedBy(input) > allowed) {
            long allocated = allocatedBy(input);
            if (allocated > allowed) {
                throw new AssertionError("%d octets of input allocated %d bytes".formatted(input.length, allocated));
            }
        }
    }

    private static long allocatedBy(byte[] input) throws Exception {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        target.feed(input.clone());
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
