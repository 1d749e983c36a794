package dev.sojourn.linux.internal.netlink;

import static dev.sojourn.linux.internal.netlink.Rtnetlink.NLMSG_DONE;
import static dev.sojourn.linux.internal.netlink.Rtnetlink.NLMSG_ERROR;
import static dev.sojourn.linux.internal.netlink.Rtnetlink.NLM_F_ACK;
import static dev.sojourn.linux.internal.netlink.Rtnetlink.SOL_NETLINK;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * An rtnetlink socket, for requests or for notifications. The kernel answers inside the call that
 * sends, so nothing here waits.
 */
public final class Netlink implements AutoCloseable {
    private static final int BUFFER = 64 << 10;
    private static final int SOCKET_BUFFER = 8 << 20;

    // Few enough that the socket buffer holds a refusal of each, at the default limits too.
    private static final int BATCH = 128;
    private static final int DUMP_ATTEMPTS = 5;
    private static final int DATAGRAMS_PER_POLL = 256;

    /** The kernel's answer to a request: 0 or an error number, and any words that it added. */
    public record Outcome(int errno, String detail) {
        static final Outcome DONE = new Outcome(0, "");

        /** Whether the request succeeded, or failed only with one of the given errors. */
        public boolean isDone(int... harmless) {
            for (int each : harmless) {
                if (errno == each) {
                    return true;
                }
            }
            return errno == 0;
        }

        /** Throws unless {@link #isDone}. */
        public void check(String action, int... harmless) {
            if (!isDone(harmless)) {
                throw new KernelException(action, errno, detail);
            }
        }
    }

    private final Descriptor socket =
            Descriptor.socket(Abi.AF_NETLINK, Abi.SOCK_RAW, Rtnetlink.NETLINK_ROUTE, "a netlink socket");
    private final Message outgoing = new Message(Message.memory(BUFFER), 0);
    private final Message incoming = new Message(Message.memory(BUFFER), 0);
    private final ByteBuffer out = outgoing.data().asByteBuffer().order(ByteOrder.nativeOrder());
    private int sequence;
    private int port;

    /** Opens a socket that is told of the given groups' changes, if any. */
    public Netlink(int... groups) {
        MemorySegment address = Message.memory(Structs.SOCKADDR_NL.byteSize());
        address.set(JAVA_SHORT, 0, (short) Abi.AF_NETLINK);
        socket.bind(address);
        socket.reserve(SOCKET_BUFFER);
        socket.set(SOL_NETLINK, Rtnetlink.NETLINK_CAP_ACK, 1);
        socket.set(SOL_NETLINK, Rtnetlink.NETLINK_EXT_ACK, 1);
        socket.set(SOL_NETLINK, Rtnetlink.NETLINK_GET_STRICT_CHK, 1);
        for (int group : groups) {
            socket.set(SOL_NETLINK, Rtnetlink.NETLINK_ADD_MEMBERSHIP, group);
        }
    }

    /** The socket, to wait on. */
    public Descriptor socket() {
        return socket;
    }

    /** Whether a notification tells of a change that was asked for through this socket. */
    public synchronized boolean caused(Reply notification) {
        return port != 0 && notification.port() == port;
    }

    /** Makes one change. */
    public Outcome execute(Request request) {
        return execute(List.of(request)).getFirst();
    }

    /** Makes changes in order, many to a system call, and returns the outcome of each. */
    public synchronized List<Outcome> execute(List<Request> requests) {
        List<Outcome> outcomes = new ArrayList<>(Collections.nCopies(requests.size(), Outcome.DONE));
        for (int from = 0; from < requests.size(); from += BATCH) {
            int to = Math.min(from + BATCH, requests.size());
            int base = sequence + 1 - from;
            // Refusals are always answered, so only the last request needs an acknowledgement.
            for (int i = from; i < to; i++) {
                requests.get(i).write(out, ++sequence, i == to - 1 ? NLM_F_ACK : 0);
            }
            exchange(reply -> {
                int index = reply.sequence() - base;
                if (reply.type() == NLMSG_ERROR && index >= 0 && index < to) {
                    outcomes.set(index, outcome(reply));
                }
            });
        }
        return outcomes;
    }

    /** Asks for one object; empty if the kernel refuses or the reader passes over it. */
    public synchronized <T> Optional<T> get(Request request, Function<Reply, Optional<T>> reader) {
        List<T> found = new ArrayList<>(1);
        request.write(out, ++sequence, NLM_F_ACK);
        exchange(reply -> {
            if (reply.type() != NLMSG_ERROR) {
                reader.apply(reply).ifPresent(found::add);
            }
        });
        return found.stream().findFirst();
    }

    /** Lists what the reader makes of each object, anew if the table changed meanwhile. */
    public synchronized <T> List<T> dump(Request request, Function<Reply, Optional<T>> reader) {
        List<T> found = new ArrayList<>();
        boolean[] interrupted = {true};
        for (int attempt = 0; attempt < DUMP_ATTEMPTS && interrupted[0]; attempt++) {
            found.clear();
            interrupted[0] = false;
            request.write(out, ++sequence, Rtnetlink.NLM_F_DUMP);
            exchange(reply -> {
                interrupted[0] |= (reply.flags() & Rtnetlink.NLM_F_DUMP_INTR) != 0;
                if (reply.type() == NLMSG_ERROR) {
                    outcome(reply).check("read a kernel table", Errno.ENOENT, Errno.EOPNOTSUPP);
                } else if (reply.type() != NLMSG_DONE) {
                    reader.apply(reply).ifPresent(found::add);
                }
            });
        }
        return found;
    }

    /** Hands over waiting notifications; false if the kernel had to drop some. */
    public synchronized boolean poll(Consumer<Reply> listener) {
        for (int i = 0; i < DATAGRAMS_PER_POLL; i++) {
            int length = socket.receive(incoming, Abi.MSG_DONTWAIT);
            if (length == -Errno.ENOBUFS) {
                // What still waits is older than what was lost, and would undo a fresh dump.
                while (length >= 0 || length == -Errno.ENOBUFS) {
                    length = socket.receive(incoming, Abi.MSG_DONTWAIT);
                }
                return false;
            }
            if (length < 0) {
                break;
            }
            received(length).forEach(listener);
        }
        return true;
    }

    private void exchange(Consumer<Reply> listener) {
        int length = out.position();
        out.clear();
        KernelException.check(socket.send(outgoing, length, 0), "write to netlink");
        boolean finished = false;
        while (!finished) {
            for (Reply reply : received(KernelException.check(socket.receive(incoming, 0), "read netlink"))) {
                boolean last = reply.type() == NLMSG_ERROR || reply.type() == NLMSG_DONE;
                finished |= last && reply.sequence() == sequence;
                port = reply.port();
                listener.accept(reply);
            }
        }
    }

    private List<Reply> received(int length) {
        return Reply.split(incoming.data().asSlice(0, length).asByteBuffer());
    }

    private static Outcome outcome(Reply error) {
        // Behind the error number comes the request's header, and behind that the kernel's words.
        boolean worded = (error.flags() & Rtnetlink.NLM_F_ACK_TLVS) != 0;
        Attributes words = error.attributes(Integer.BYTES + Reply.HEADER);
        return new Outcome(-error.u32(0), worded ? words.string(Rtnetlink.NLMSGERR_ATTR_MSG) : "");
    }

    @Override
    public void close() {
        socket.close();
    }
}
