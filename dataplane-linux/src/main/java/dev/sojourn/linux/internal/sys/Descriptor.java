package dev.sojourn.linux.internal.sys;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An open socket or file. Set-up calls throw {@link KernelException}; calls made for each packet
 * return the negated error number instead.
 */
public final class Descriptor implements AutoCloseable {
    private static final NativeFunction SOCKET = NativeFunction.libc("socket");
    private static final NativeFunction OPEN = NativeFunction.libc("open");
    private static final NativeFunction CLOSE = NativeFunction.libc("close");
    private static final NativeFunction BIND = NativeFunction.libc("bind");
    private static final NativeFunction IOCTL = NativeFunction.libc("ioctl");
    private static final NativeFunction SETSOCKOPT = NativeFunction.libc("setsockopt");
    private static final NativeFunction GETSOCKOPT = NativeFunction.libc("getsockopt");
    private static final NativeFunction SENDMSG = NativeFunction.libc("sendmsg");
    private static final NativeFunction RECVMSG = NativeFunction.libc("recvmsg");
    private static final NativeFunction SENDMMSG = NativeFunction.libc("sendmmsg");
    private static final NativeFunction RECVMMSG = NativeFunction.libc("recvmmsg");

    // Closed is -1, so that a late call fails instead of reaching whoever got the number next.
    private final AtomicInteger number;

    private Descriptor(int number) {
        this.number = new AtomicInteger(number);
    }

    /** Takes over what a call returned, or throws if that was an error. */
    public static Descriptor of(int result, String action) {
        return new Descriptor(KernelException.check(result, action));
    }

    /** Opens a socket; {@code what} names it in an error. */
    public static Descriptor socket(int family, int type, int protocol, String what) {
        return of(SOCKET.call(family, type | Abi.SOCK_CLOEXEC, protocol), "open " + what);
    }

    /** Opens a file for reading. */
    public static Descriptor file(String path) {
        try (Arena arena = Arena.ofConfined()) {
            long name = arena.allocateFrom(path).address();
            return of(OPEN.call(name, Abi.O_RDONLY | Abi.O_CLOEXEC), "open " + path);
        }
    }

    /** Runs one of the ioctls that take an interface's name and a pointer. */
    public static int interfaceControl(String name, int request, MemorySegment data) {
        try (Arena arena = Arena.ofConfined();
                Descriptor socket = socket(Abi.AF_INET, Abi.SOCK_DGRAM, 0, "a control socket")) {
            MemorySegment ifreq = arena.allocate(Structs.IFREQ);
            ifreq.setString(0, name);
            ifreq.set(JAVA_LONG, Structs.offset(Structs.IFREQ, "ifr_data"), data.address());
            return socket.control(request, ifreq);
        }
    }

    /** The descriptor's number, or -1 once closed. */
    public int number() {
        return number.get();
    }

    /** Binds the socket. */
    public void bind(MemorySegment address) {
        KernelException.check(BIND.call(number(), address.address(), address.byteSize()), "bind a socket");
    }

    /** Runs an ioctl. */
    public int control(int request, MemorySegment data) {
        return IOCTL.call(number(), Integer.toUnsignedLong(request), data.address());
    }

    /** Sets a socket option that is an int. */
    public void set(int level, int option, int value) {
        try (Arena arena = Arena.ofConfined()) {
            set(level, option, arena.allocateFrom(JAVA_INT, value));
        }
    }

    /** Sets a socket option. */
    public void set(int level, int option, MemorySegment value) {
        KernelException.check(
                SETSOCKOPT.call(number(), level, option, value.address(), value.byteSize(), 0),
                "set socket option " + level + "/" + option);
    }

    /** Reads a socket option into {@code value}. */
    public int get(int level, int option, MemorySegment value) {
        try (Arena arena = Arena.ofConfined()) {
            long length = arena.allocateFrom(JAVA_INT, (int) value.byteSize()).address();
            return GETSOCKOPT.call(number(), level, option, value.address(), length, 0);
        }
    }

    /** Sizes both socket buffers, past the system's limit where this process may. */
    public void reserve(int octets) {
        try {
            set(Abi.SOL_SOCKET, Abi.SO_RCVBUFFORCE, octets);
            set(Abi.SOL_SOCKET, Abi.SO_SNDBUFFORCE, octets);
        } catch (KernelException unprivileged) {
            set(Abi.SOL_SOCKET, Abi.SO_RCVBUF, octets);
            set(Abi.SOL_SOCKET, Abi.SO_SNDBUF, octets);
        }
    }

    /** Sends the first {@code length} octets of the message's data. */
    public int send(Message message, int length, int flags) {
        return transfer(SENDMSG, message.forSending(length), flags);
    }

    /** Receives into the message, and returns the length. */
    public int receive(Message message, int flags) {
        return transfer(RECVMSG, message.forReceiving(), flags);
    }

    /** Receives what is waiting, and returns its length, or -1 if nothing was or an error was. */
    public int poll(Message message, int flags) {
        return RECVMSG.callWithoutErrno(number(), message.forReceiving(), flags | Abi.MSG_DONTWAIT);
    }

    /** Sends the first messages of a batch, up to one that cannot be sent at once, and returns how many went. */
    public int send(MessageBatch batch, int count) {
        return Math.max(0, SENDMMSG.call(number(), batch.address(count), count, Abi.MSG_DONTWAIT));
    }

    /** Receives what is waiting into a batch, and returns how many messages that filled. */
    public int poll(MessageBatch batch) {
        return Math.max(0, RECVMMSG.call(number(), batch.address(batch.size()), batch.size(), Abi.MSG_DONTWAIT));
    }

    /** How many packets the kernel has dropped for this socket, modulo 2^32; 0 if it does not say. */
    public int drops() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment figures = arena.allocate(JAVA_INT, Abi.SK_MEMINFO_DROPS + 1);
            get(Abi.SOL_SOCKET, Abi.SO_MEMINFO, figures);
            return figures.getAtIndex(JAVA_INT, Abi.SK_MEMINFO_DROPS);
        }
    }

    private int transfer(NativeFunction function, long header, int flags) {
        int result;
        do {
            result = function.call(number(), header, flags);
        } while (result == -Errno.EINTR);
        return result;
    }

    @Override
    public void close() {
        int open = number.getAndSet(-1);
        if (open >= 0) {
            CLOSE.call(open);
        }
    }
}
