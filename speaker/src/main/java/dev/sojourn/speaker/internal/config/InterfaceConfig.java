package dev.sojourn.speaker.internal.config;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.time.Duration;
import java.util.Optional;

/** The keys of an interface that signalling reads, or that several features share. */
public record InterfaceConfig(
        InterfaceSettings rsvp,
        RtmMode rtm,
        Optional<Long> teMetric,
        Optional<Duration> delay,
        Optional<Duration> delayVariation) {

    /** A 32-bit mask or identifier, in decimal or after {@code 0x}. */
    public static final Type<Integer> WORD =
            Types.longInteger(0, 0xFFFF_FFFFL).map(Long::intValue, Integer::toUnsignedLong);

    /** OSPF carries it in 32 bits. */
    public static final Type<Long> TE_METRIC = Types.longInteger(0, 0xFFFF_FFFFL);

    /** The IGPs and metric recording carry a delay as 24 bits of microseconds. */
    public static final Type<Duration> DELAY = Types.duration(Duration.ZERO, Duration.ofNanos(0xFF_FFFFL * 1_000));

    /** The name of an interface, as the kernel limits it. */
    public static final Type<String> NAME = Type.of(name -> {
        checkArgument(
                name.getBytes(UTF_8).length <= 15 && name.matches("[^\\s/\\p{Cntrl}]+"),
                "expected an interface's name as 'ip link' shows it");
        return name;
    });

    static InterfaceConfig read(Section section) {
        String name = section.required("name", NAME);
        RtmMode rtm = section.get("rtm", Types.keyword(RtmMode.class), RtmMode.OFF);
        Optional<Ipv4Address> remoteRouter = section.optional("remote-router-id", Types.IPV4);
        Optional<Integer> remoteId = section.optional("remote-interface-id", WORD);
        if (remoteRouter.isPresent() != remoteId.isPresent()) {
            throw section.missing(remoteId.isPresent() ? "remote-router-id" : "remote-interface-id");
        }
        InterfaceSettings rsvp = new InterfaceSettings(
                name,
                section.optional("bandwidth", Types.BANDWIDTH).orElse(null),
                section.optional("admin-groups", WORD).orElse(0),
                section.optional("interface-id", WORD).orElse(0),
                remoteRouter
                        .map(router -> new Hop.Unnumbered(router, remoteId.orElseThrow()))
                        .orElse(null));
        return new InterfaceConfig(
                rsvp,
                rtm,
                section.optional("te-metric", TE_METRIC),
                section.optional("delay", DELAY),
                section.optional("delay-variation", DELAY));
    }

    public String name() {
        return rsvp.name();
    }
}
