package dev.sojourn.rtm.internal.timing;

import dev.sojourn.rtm.internal.message.PayloadType;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * An event message's passage through this node. Up to three things must meet, in any order: the event message, its
 * transmit stamp and its follow-up. Exchanges are pooled and used again.
 */
final class Exchange {
    private static final int USUAL_MESSAGE_SIZE = 160;

    /** What is to happen once the residence is known. */
    enum Sequel {
        /** Add it to a follow-up that comes from elsewhere. */
        AWAIT_FOLLOW_UP,
        /** Put it in a follow-up of this node's making. */
        MAKE_FOLLOW_UP,
        /** Record it, since NTP has no follow-up. */
        RECORD
    }

    final int slot;
    final ExchangeKey key = new ExchangeKey();

    /** At an egress, the event message as it came. Empty elsewhere. */
    final ByteBuf event = Unpooled.buffer(0);

    /** The follow-up, if it has come and cannot leave yet. */
    final ByteBuf followUp = Unpooled.buffer(USUAL_MESSAGE_SIZE);

    Lane lane;
    Lane followUpLane;
    Sequel sequel = Sequel.RECORD;
    PayloadType type = PayloadType.NONE;
    boolean eventSent;
    boolean measured;
    long receivedNs;

    /** What the follow-up is owed, once {@link #measured}. */
    long owedScaledNs;

    /** Tells a late stamp from one for the slot's next use. */
    int generation;

    long deadlineTick;

    @Nullable
    Exchange nextInBucket;

    @Nullable
    Exchange earlier;

    @Nullable
    Exchange later;

    Exchange(int slot, Lane lane) {
        this.slot = slot;
        this.lane = lane;
        this.followUpLane = lane;
    }

    long token() {
        return (Integer.toUnsignedLong(generation) << 16) | slot;
    }

    static int slotOf(long token) {
        return (int) (token & 0xFFFF);
    }
}
