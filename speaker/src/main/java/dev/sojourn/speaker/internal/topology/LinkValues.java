package dev.sojourn.speaker.internal.topology;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.config.RtmMode;
import java.time.Duration;
import java.util.Optional;

/** Turns what an operator writes about a link into TE attributes. */
final class LinkValues {
    private LinkValues() {}

    static LinkAttributes of(InterfaceConfig link) {
        return of(
                link.rtm(),
                link.teMetric(),
                Optional.ofNullable(link.rsvp().bandwidth()),
                Optional.of(link.rsvp().adminGroups()).filter(mask -> mask != 0),
                link.delay(),
                link.delayVariation());
    }

    static LinkAttributes of(
            RtmMode rtm,
            Optional<Long> teMetric,
            Optional<Bandwidth> reservable,
            Optional<Integer> adminGroups,
            Optional<Duration> delay,
            Optional<Duration> delayVariation) {
        LinkAttributes.Builder attributes = LinkAttributes.builder().rtm(rtm.capability());
        teMetric.ifPresent(attributes::teMetric);
        reservable.ifPresent(attributes::reservable);
        adminGroups.ifPresent(attributes::adminGroups);
        delay.map(LinkValues::microseconds).ifPresent(attributes::delayUs);
        delayVariation.map(LinkValues::microseconds).ifPresent(attributes::delayVariationUs);
        return attributes.build();
    }

    /** Rounded up, since a delay variation of zero would mean "not measured". */
    private static int microseconds(Duration duration) {
        return Math.toIntExact(Math.ceilDiv(duration.toNanos(), 1000));
    }
}
