package dev.sojourn.linux.internal.netlink;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Requests as bytes, for tests in other packages. A reply has the same form. */
public final class Datagrams {
    private Datagrams() {}

    public static byte[] of(Request request) {
        ByteBuffer out = ByteBuffer.allocate(1024).order(ByteOrder.nativeOrder());
        request.write(out, 1, 0);
        return Arrays.copyOf(out.array(), out.position());
    }
}
