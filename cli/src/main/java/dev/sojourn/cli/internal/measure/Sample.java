package dev.sojourn.cli.internal.measure;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.Optional;

/**
 * One timed PTP message as the slave saw it.
 *
 * @param sentNs t1 of a Sync, t3 of a Delay_Req
 * @param receivedNs t2 of a Sync, t4 of a Delay_Req
 */
public record Sample(Kind kind, long sentNs, double correctionNs, long receivedNs) {
    /** The PTP header and targetPortIdentity of a Signaling message come before its TLV. */
    private static final int TLV = 34 + 10;

    /** The TLV's header, sourcePortIdentity and the record's sequenceId come before the first time. */
    private static final int SENT = TLV + 4 + 10 + 2;

    private static final int TIMESTAMP_LENGTH = 10;
    private static final int CORRECTION = SENT + TIMESTAMP_LENGTH;

    /** The two TLVs that ptp4l sends, each with one record. */
    public enum Kind {
        /** SLAVE_RX_SYNC_TIMING_DATA, which has a rate offset before t2. */
        SYNC(0x8004, CORRECTION + 8 + 4),
        /** linuxptp's SLAVE_DELAY_TIMING_DATA_NP. */
        DELAY(0x7F00, CORRECTION + 8);

        private final int tlvType;
        private final int receivedIndex;

        Kind(int tlvType, int receivedIndex) {
            this.tlvType = tlvType;
            this.receivedIndex = receivedIndex;
        }
    }

    static Optional<Sample> decode(ByteBuf signaling) {
        ByteBuf message = signaling.slice();
        return Arrays.stream(Kind.values())
                .filter(kind -> message.readableBytes() >= kind.receivedIndex + TIMESTAMP_LENGTH)
                .filter(kind -> message.getUnsignedShort(TLV) == kind.tlvType)
                .findFirst()
                .map(kind -> new Sample(
                        kind,
                        timestampNs(message, SENT),
                        message.getLong(CORRECTION) / 65_536.0,
                        timestampNs(message, kind.receivedIndex)));
    }

    private static long timestampNs(ByteBuf message, int index) {
        long seconds = message.getLong(index) >>> 16;
        return seconds * 1_000_000_000 + message.getUnsignedInt(index + 6);
    }

    /** The time on the way that no correction accounts for. */
    public double transitNs() {
        return (receivedNs - sentNs) - correctionNs;
    }
}
