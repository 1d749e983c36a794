package dev.sojourn.benchmarks.load;

import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.object.ObjectClass;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Plays the ingress in node H and the egress in node Z, on one thread. An LSP counts as set up when its Resv is back at
 * H with a label, and as torn down when its PathTear has reached Z.
 */
public final class Generator implements AutoCloseable {
    /** The most LSPs whose answer is awaited at once. */
    public static final int WINDOW = 64;

    private static final long STALL_NS = Duration.ofSeconds(3).toNanos();
    private static final int MAX_STALLS = 20;
    private static final int IDLE_MS = 10;

    private final Traffic traffic;
    private final End head;
    private final End tail;
    private final Template path;
    private final Template resv;
    private final Template pathTear;
    private final BitSet up = new BitSet();
    private final BitSet answered = new BitSet();
    private int answers;
    private int held;
    private boolean tearing;
    private long repeats;
    private long errors;
    private long longestWaitNs;
    private int nextToRefresh;
    private long roundStartNs = System.nanoTime();

    /**
     * What the generator has seen so far.
     *
     * @param repeats messages that it sent again because no answer came
     * @param errors errors, tears that it did not ask for, and NACKs
     * @param summarized states that the transit node refreshed by Srefresh, toward either end
     * @param longestWaitMs the longest time in which no answer came while one was awaited
     */
    public record Tally(long repeats, long errors, long summarized, long longestWaitMs) {}

    public Generator(Lab lab, Traffic traffic) {
        this.traffic = traffic;
        head = new End(lab.site("H"), Traffic.TRANSIT_TO_HEAD, traffic, this::atHead);
        tail = new End(lab.site("Z"), Traffic.TRANSIT_TO_TAIL, traffic, this::atTail);
        path = new Template(traffic.path());
        resv = new Template(traffic.resv());
        pathTear = new Template(traffic.pathTear());
    }

    /** Signals LSPs from the first on, and returns how long that took. */
    public Duration setUp(int count) {
        tearing = false;
        return inWindows(count, lsp -> head.socket.send(path.of(lsp, lsp), Traffic.EGRESS, true));
    }

    /** Tears down every LSP, and returns how long that took. */
    public Duration tearDown() {
        int count = held;
        tearing = true;
        Duration took = inWindows(count, lsp -> head.socket.send(pathTear.of(lsp, count + lsp), Traffic.EGRESS, true));
        up.clear();
        held = 0;
        return took;
    }

    /** Answers the transit node for a while. Only with refresh reduction are the LSPs refreshed too. */
    public void hold(Duration time) {
        for (long startNs = System.nanoTime(); System.nanoTime() - startNs < time.toNanos(); ) {
            turn();
        }
    }

    public Tally tally() {
        return new Tally(
                repeats,
                errors + head.nacks() + tail.nacks(),
                head.summarized() + tail.summarized(),
                longestWaitNs / 1_000_000);
    }

    private Duration inWindows(int count, IntConsumer send) {
        answered.clear();
        answers = 0;
        long startNs = System.nanoTime();
        long progressNs = startNs;
        int stalls = 0;
        for (int sent = 0; answers < count; ) {
            while (sent < count && sent - answers < WINDOW) {
                send.accept(sent++);
            }
            int before = answers;
            turn();
            longestWaitNs = Math.max(longestWaitNs, System.nanoTime() - progressNs);
            if (answers > before) {
                progressNs = System.nanoTime();
            } else if (System.nanoTime() - progressNs > STALL_NS) {
                if (++stalls > MAX_STALLS) {
                    throw new IllegalStateException("%,d of %,d were answered; %s".formatted(answers, count, tally()));
                }
                for (int lsp = answered.nextClearBit(0); lsp < sent; lsp = answered.nextClearBit(lsp + 1)) {
                    send.accept(lsp);
                    repeats++;
                }
                progressNs = System.nanoTime();
            }
        }
        return Duration.ofNanos(System.nanoTime() - startNs);
    }

    private void turn() {
        boolean busy = tail.read();
        busy |= head.read();
        if (traffic == Traffic.REFRESH_REDUCTION) {
            refresh();
        }
        if (!busy) {
            head.socket.awaitEither(tail.socket, IDLE_MS);
        }
    }

    /** Refreshes every LSP once in each interval, spread evenly over it. */
    private void refresh() {
        double share = (System.nanoTime() - roundStartNs) / (double) Traffic.REFRESH_INTERVAL.toNanos();
        if (tearing || (nextToRefresh >= held && share >= 1)) {
            nextToRefresh = 0;
            roundStartNs = System.nanoTime();
        } else if (nextToRefresh < held && nextToRefresh <= share * held) {
            int end = Math.min(held, nextToRefresh + End.IDS_PER_SUMMARY);
            head.summarize(nextToRefresh, end);
            tail.summarize(nextToRefresh, end);
            nextToRefresh = end;
        }
    }

    private void atHead(MessageType type, ByteBuf message) {
        if (type == MessageType.RESV && !tearing && Template.bodyOf(ObjectClass.LABEL, message) > 0) {
            int lsp = Template.lspOf(message);
            up.set(lsp);
            held = up.nextClearBit(held);
            answer(lsp);
        } else if (type == MessageType.PATH_ERR || (type == MessageType.RESV_TEAR && !tearing)) {
            errors++;
        }
    }

    private void atTail(MessageType type, ByteBuf message) {
        if (type == MessageType.PATH) {
            int lsp = Template.lspOf(message);
            int hop = Template.bodyOf(ObjectClass.RSVP_HOP, message);
            resv.setHandle(message.getInt(hop + 4));
            tail.socket.send(resv.of(lsp, lsp), new Ipv4Address(message.getInt(hop)), false);
        } else if (type == MessageType.PATH_TEAR && tearing) {
            answer(Template.lspOf(message));
        } else if (type == MessageType.PATH_TEAR || type == MessageType.RESV_ERR) {
            errors++;
        }
    }

    private void answer(int lsp) {
        if (!answered.get(lsp)) {
            answered.set(lsp);
            answers++;
        }
    }

    @Override
    public void close() {
        head.close();
        tail.close();
    }
}
