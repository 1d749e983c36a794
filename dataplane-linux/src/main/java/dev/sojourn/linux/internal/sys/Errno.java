package dev.sojourn.linux.internal.sys;

import java.lang.foreign.MemorySegment;

/** The error numbers that callers tell apart. */
public final class Errno {
    public static final int EPERM = 1;
    public static final int ENOENT = 2;
    public static final int ESRCH = 3;
    public static final int EINTR = 4;
    public static final int EAGAIN = 11;
    public static final int EACCES = 13;
    public static final int EEXIST = 17;
    public static final int EMSGSIZE = 90;
    public static final int EOPNOTSUPP = 95;
    public static final int EAFNOSUPPORT = 97;
    public static final int ENOBUFS = 105;

    private static final NativeFunction STRERROR = NativeFunction.libc("strerror");
    private static final int LONGEST_TEXT = 256;

    /** The C library's words for an error number. */
    public static String text(int errno) {
        return MemorySegment.ofAddress(STRERROR.pointer(errno, 0, 0))
                .reinterpret(LONGEST_TEXT)
                .getString(0);
    }

    private Errno() {}
}
