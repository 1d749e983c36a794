package dev.sojourn.linux.internal.sys;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import com.google.common.base.Throwables;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/**
 * A C function of at most six integer or pointer arguments.
 *
 * <p>The 64-bit calling conventions pass those in registers and ignore the ones left over, so one
 * downcall handle serves all. That spares linking a stub for each function at start-up.
 */
public record NativeFunction(MemorySegment address) {
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                    Linker.Option.captureCallState("errno"));
    private static final MethodHandle CALL_WITHOUT_ERRNO =
            Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final long ERRNO = Linker.Option.captureStateLayout().byteOffset(PathElement.groupElement("errno"));
    private static final ThreadLocal<MemorySegment> CALL_STATE =
            ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(Linker.Option.captureStateLayout()));

    /** Finds a function in a library. */
    public static NativeFunction of(SymbolLookup library, String name) {
        return new NativeFunction(library.findOrThrow(name));
    }

    /** Finds a function of the C library. */
    public static NativeFunction libc(String name) {
        return of(Linker.nativeLinker().defaultLookup(), name);
    }

    /** The error number that this thread's last call left. */
    public static int errno() {
        return CALL_STATE.get().get(JAVA_INT, ERRNO);
    }

    /** Calls a function that returns a pointer, or null with {@link #errno} set. */
    public long pointer(long a, long b, long c) {
        return invoke(a, b, c, 0, 0, 0);
    }

    /** As the longest form, with fewer arguments. */
    public int call(long a) {
        return call(a, 0, 0, 0, 0, 0);
    }

    /** As the longest form, with fewer arguments. */
    public int call(long a, long b) {
        return call(a, b, 0, 0, 0, 0);
    }

    /** As the longest form, with fewer arguments. */
    public int call(long a, long b, long c) {
        return call(a, b, c, 0, 0, 0);
    }

    /** As the longest form, with fewer arguments. */
    public int call(long a, long b, long c, long d) {
        return call(a, b, c, d, 0, 0);
    }

    /** Calls a function that returns an int; a failure comes back as the negated error number. */
    public int call(long a, long b, long c, long d, long e, long f) {
        int result = (int) invoke(a, b, c, d, e, f);
        return result < 0 ? -errno() : result;
    }

    /**
     * Calls a function whose reason for failing is of no interest. The JDK makes a small object for each call that keeps
     * the error number, which only the optimizing compiler removes; this makes none.
     */
    public int callWithoutErrno(long a, long b, long c) {
        try {
            return (int) (long) CALL_WITHOUT_ERRNO.invokeExact(address, a, b, c);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        Throwables.throwIfUnchecked(thrown);
        return new IllegalStateException("a downcall threw a checked exception", thrown);
    }

    private long invoke(long a, long b, long c, long d, long e, long f) {
        try {
            return (long) CALL.invokeExact(address, CALL_STATE.get(), a, b, c, d, e, f);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}
