package dev.sojourn.rsvp.internal.metrics;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordedItem;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The numbers that the draft left to IANA, and the sub-objects that bear them (sections 3.2 to 3.4). A cost takes the
 * whole second word.
 *
 * <pre>
 * +---------------+---------------+-+-----------------------------+
 * |     Type      |  Length = 8   |D|          Reserved           |
 * +-+-------------+---------------+-+-----------------------------+
 * |A|  Reserved   |           Delay or Delay Variation            |
 * +-+-------------+-----------------------------------------------+
 * </pre>
 */
public record CodePoints(Map<Metric, Numbers> byMetric) {
    public static final CodePoints DEFAULT = new CodePoints(Map.of(
            Metric.COST, new Numbers(29, 249, 105),
            Metric.DELAY, new Numbers(30, 250, 106),
            Metric.DELAY_VARIATION, new Numbers(31, 251, 107)));

    private static final int CONTENTS_LENGTH = 6;
    private static final int D_BIT = 0x8000;
    private static final long A_BIT = 0x8000_0000L;

    /**
     * The numbers of one metric.
     *
     * @param flag its bit in the Attribute Flags TLV
     * @param subobject its RRO sub-object type
     * @param error its sub-code of Policy Control Failure
     */
    public record Numbers(int flag, int subobject, int error) {}

    public CodePoints {
        byMetric = Maps.immutableEnumMap(byMetric);
        int metrics = Metric.values().length;
        checkArgument(
                byMetric.values().stream().map(Numbers::flag).distinct().count() == metrics,
                "each metric needs a flag of its own");
        checkArgument(
                byMetric.values().stream().map(Numbers::subobject).distinct().count() == metrics,
                "each metric needs a sub-object type of its own");
    }

    public Numbers of(Metric metric) {
        return Objects.requireNonNull(byMetric.get(metric));
    }

    RecordedItem encode(Reading reading) {
        ByteBuffer contents = ByteBuffer.allocate(CONTENTS_LENGTH)
                .putShort((short) (reading.direction() == Direction.UPSTREAM ? D_BIT : 0))
                .putInt((int) (reading.value() | (reading.anomalous() ? A_BIT : 0)));
        return new RecordedItem.Unknown(of(reading.metric()).subobject(), Octets.copyOf(contents.array()));
    }

    /** Empty for any other sub-object, also one of these types with another length. */
    public Optional<Reading> decode(RecordedItem item) {
        if (item instanceof RecordedItem.Unknown(int type, Octets contents) && contents.length() == CONTENTS_LENGTH) {
            for (Metric metric : Metric.values()) {
                if (of(metric).subobject() == type) {
                    ByteBuf in = contents.asByteBuf();
                    Direction direction =
                            (in.readUnsignedShort() & D_BIT) != 0 ? Direction.UPSTREAM : Direction.DOWNSTREAM;
                    long word = in.readUnsignedInt();
                    return Optional.of(new Reading(metric, direction, word & metric.max(), (word & A_BIT) != 0));
                }
            }
        }
        return Optional.empty();
    }
}
