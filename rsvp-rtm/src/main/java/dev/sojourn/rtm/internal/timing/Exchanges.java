package dev.sojourn.rtm.internal.timing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The exchanges that wait, bounded in time and in number (RFC 8169 section 2.1). */
final class Exchanges {
    static final int LIMIT = TimingLimits.OF_THIS_JVM.exchanges();

    /** Keeps a flood on one LSP from shutting out the others. */
    static final int LIMIT_PER_TUNNEL = LIMIT / 4;

    /** The first tick may come at once, so this many make at least a second. */
    static final int LIFETIME_TICKS = 11;

    private static final int BUCKET_BITS = 15;

    private final List<Exchange> pool = new ArrayList<>();
    private final Deque<Exchange> free = new ArrayDeque<>();
    private final @Nullable Exchange[] buckets = new Exchange[1 << BUCKET_BITS];
    private @Nullable Exchange earliest;
    private @Nullable Exchange latest;
    private long tick;

    int size() {
        return pool.size() - free.size();
    }

    /** Starts an exchange, or returns null if a limit is reached. */
    @Nullable
    Exchange open(Lane lane, ExchangeKey key) {
        if (size() == LIMIT || lane.tunnel.waiting == LIMIT_PER_TUNNEL) {
            return null;
        }
        Exchange exchange = free.pollLast();
        if (exchange == null) {
            exchange = new Exchange(pool.size(), lane);
            pool.add(exchange);
        }
        lane.tunnel.waiting++;
        exchange.lane = lane;
        exchange.key.copyFrom(key);
        exchange.deadlineTick = tick + LIFETIME_TICKS;
        exchange.earlier = latest;
        if (latest == null) {
            earliest = exchange;
        } else {
            latest.later = exchange;
        }
        latest = exchange;
        if (key.scope != null) {
            exchange.nextInBucket = buckets[bucket(key)];
            buckets[bucket(key)] = exchange;
        }
        return exchange;
    }

    /** The oldest exchange with this key in which a follow-up waits for its event message. */
    @Nullable
    Exchange awaitingEvent(ExchangeKey key) {
        return oldest(key, false, true);
    }

    /** The oldest exchange with this key whose event message has left and whose follow-up has not come. */
    @Nullable
    Exchange awaitingFollowUp(ExchangeKey key) {
        return oldest(key, true, true);
    }

    /** The same, whatever its peer. */
    @Nullable
    Exchange awaitingFollowUpFromAnyPeer(ExchangeKey key) {
        return oldest(key, true, false);
    }

    /**
     * Where only one of the two messages shows its packet, the sub-TLV alone has to do. Section 2.1.2 leaves open
     * whether the node that makes a follow-up puts a packet in it, and whether it sets the Sync's twoStepFlag.
     */
    private @Nullable Exchange oldest(ExchangeKey key, boolean eventSent, boolean samePeer) {
        Exchange exact = null;
        Exchange byNumbers = null;
        for (Exchange each = buckets[bucket(key)]; each != null; each = each.nextInBucket) {
            if (each.eventSent != eventSent
                    || each.followUp.isReadable() == eventSent
                    || !each.key.hasSameNumbers(key)) {
                continue;
            }
            if (each.key.instance == key.instance && (!samePeer || each.key.peer == key.peer)) {
                exact = each;
            } else if (each.key.instance == ExchangeKey.UNKNOWN || key.instance == ExchangeKey.UNKNOWN) {
                byNumbers = each;
            }
        }
        return exact != null ? exact : byNumbers;
    }

    /** The exchange that this token was given for, unless it has ended. */
    @Nullable
    Exchange withToken(long token) {
        Exchange exchange = pool.get(Exchange.slotOf(token));
        return exchange.token() == token ? exchange : null;
    }

    void tick() {
        tick++;
    }

    /** An exchange whose time is up; the caller closes it. */
    @Nullable
    Exchange overdue() {
        return earliest != null && earliest.deadlineTick <= tick ? earliest : null;
    }

    void close(Exchange exchange) {
        if (exchange.key.scope != null) {
            unhash(exchange);
        }
        if (exchange.earlier == null) {
            earliest = exchange.later;
        } else {
            exchange.earlier.later = exchange.later;
        }
        if (exchange.later == null) {
            latest = exchange.earlier;
        } else {
            exchange.later.earlier = exchange.earlier;
        }
        exchange.lane.tunnel.waiting--;
        exchange.earlier = null;
        exchange.later = null;
        exchange.generation++;
        exchange.eventSent = false;
        exchange.measured = false;
        exchange.event.clear();
        exchange.followUp.clear();
        free.addLast(exchange);
    }

    private void unhash(Exchange exchange) {
        int bucket = bucket(exchange.key);
        Exchange before = null;
        for (Exchange each = buckets[bucket]; each != null && each != exchange; each = each.nextInBucket) {
            before = each;
        }
        if (before == null) {
            buckets[bucket] = exchange.nextInBucket;
        } else {
            before.nextInBucket = exchange.nextInBucket;
        }
        exchange.nextInBucket = null;
    }

    private static int bucket(ExchangeKey key) {
        return (int) (key.mix() >>> (Long.SIZE - BUCKET_BITS));
    }
}
