package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.Bandwidth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is advertised of one direction of a link (RFC 3630, 5305, 7471, 8570, 8169). Null means not advertised.
 *
 * @param unreserved by priority, 0 to 7; empty when not advertised
 * @param adminGroups the bit mask that resource affinities test
 */
public record LinkAttributes(
        @Nullable Long igpMetric,
        @Nullable Long teMetric,
        @Nullable Bandwidth maximum,
        @Nullable Bandwidth reservable,
        List<Bandwidth> unreserved,
        @Nullable Integer adminGroups,
        @Nullable Integer delayUs,
        boolean delayAnomalous,
        @Nullable Integer delayVariationUs,
        RtmCapability rtm) {

    public static final int PRIORITIES = 8;
    public static final LinkAttributes NONE = builder().build();

    public LinkAttributes {
        unreserved = List.copyOf(unreserved);
        if (!unreserved.isEmpty() && unreserved.size() != PRIORITIES) {
            throw new IllegalArgumentException("unreserved bandwidth has eight priorities, not " + unreserved.size());
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The TE metric; without one the IGP's metric (RFC 5305 section 3.7); without either, one a hop. */
    public long cost() {
        Long metric = either(teMetric, igpMetric);
        return metric == null ? 1 : metric;
    }

    /** What an LSP of this set-up priority may reserve, or null if the link states no limit. */
    public @Nullable Bandwidth available(int priority) {
        return unreserved.isEmpty() ? either(reservable, maximum) : unreserved.get(priority);
    }

    /** These attributes, with those that are missing taken from {@code other}. */
    public LinkAttributes orElse(LinkAttributes other) {
        return new LinkAttributes(
                either(igpMetric, other.igpMetric),
                either(teMetric, other.teMetric),
                either(maximum, other.maximum),
                either(reservable, other.reservable),
                unreserved.isEmpty() ? other.unreserved : unreserved,
                either(adminGroups, other.adminGroups),
                either(delayUs, other.delayUs),
                delayUs != null ? delayAnomalous : other.delayAnomalous,
                either(delayVariationUs, other.delayVariationUs),
                rtm.isCapable() ? rtm : other.rtm);
    }

    public LinkAttributes withRtm(RtmCapability capability) {
        return new LinkAttributes(
                igpMetric,
                teMetric,
                maximum,
                reservable,
                unreserved,
                adminGroups,
                delayUs,
                delayAnomalous,
                delayVariationUs,
                capability);
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    /** Collects attributes in whatever order their sub-TLVs come. */
    public static final class Builder {
        private @Nullable Long igpMetric;
        private @Nullable Long teMetric;
        private @Nullable Bandwidth maximum;
        private @Nullable Bandwidth reservable;
        private List<Bandwidth> unreserved = List.of();
        private @Nullable Integer adminGroups;
        private @Nullable Integer delayUs;
        private boolean delayAnomalous;
        private @Nullable Integer delayVariationUs;
        private RtmCapability rtm = RtmCapability.NONE;

        private Builder() {}

        public Builder igpMetric(long metric) {
            igpMetric = metric;
            return this;
        }

        public Builder teMetric(long metric) {
            teMetric = metric;
            return this;
        }

        public Builder maximum(Bandwidth bandwidth) {
            maximum = bandwidth;
            return this;
        }

        public Builder reservable(Bandwidth bandwidth) {
            reservable = bandwidth;
            return this;
        }

        public Builder unreserved(List<Bandwidth> byPriority) {
            unreserved = byPriority;
            return this;
        }

        public Builder adminGroups(int mask) {
            adminGroups = mask;
            return this;
        }

        public Builder delayUs(int microseconds) {
            delayUs = microseconds;
            return this;
        }

        /** The A bit of RFC 7471 section 4.1.3. */
        public Builder delayAnomalous(boolean anomalous) {
            delayAnomalous = anomalous;
            return this;
        }

        public Builder delayVariationUs(int microseconds) {
            delayVariationUs = microseconds;
            return this;
        }

        public Builder rtm(RtmCapability capability) {
            rtm = capability;
            return this;
        }

        public LinkAttributes build() {
            return new LinkAttributes(
                    igpMetric,
                    teMetric,
                    maximum,
                    reservable,
                    unreserved,
                    adminGroups,
                    delayUs,
                    delayAnomalous,
                    delayVariationUs,
                    rtm);
        }
    }
}
