package dev.sojourn.speaker.internal.gap;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.igp.internal.gap.ChannelSettings;
import dev.sojourn.igp.internal.gap.Element;
import dev.sojourn.igp.internal.gap.GapKey;
import dev.sojourn.igp.internal.gap.GapSecurity;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code gap} keys.
 *
 * @param interfaces the links that have GAP on, by name
 * @param lsps the LSPs that have GAP on, by name
 * @param rtmApplication the ID under which RTM capability is sent and understood
 */
public record GapSettings(
        Map<String, Channel> interfaces, Map<String, Channel> lsps, Optional<Integer> rtmApplication) {
    private static final Type<Integer> ID = Types.integer(0, 0xFFFF);
    private static final Type<Duration> SECONDS = Types.duration(Duration.ofSeconds(1), Duration.ofSeconds(0xFFFF));
    private static final Type<Mode> MODE = Type.of(Mode::parse, Mode::print);
    private static final Type<byte[]> HEX_SECRET = Type.secret(text -> {
        checkArgument(text.matches("(\\p{XDigit}{2})+"), "expected pairs of hexadecimal digits");
        return HexFormat.of().parseHex(text);
    });

    /** One channel's settings, and whether it sends Ethernet Interface Parameters. */
    record Channel(ChannelSettings protocol, boolean ethernet) {}

    private enum Clocks {
        SYNCHRONIZED,
        INDEPENDENT
    }

    private record Mode(boolean sends, boolean receives) {
        static final Mode OFF = new Mode(false, false);
        static final Mode ON = new Mode(true, true);

        static Mode parse(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "send" -> new Mode(true, false);
                case "receive" -> new Mode(false, true);
                default ->
                    Types.literal(Types.BOOLEAN::parse, "true, false, send or receive")
                                    .parse(text)
                            ? ON
                            : OFF;
            };
        }

        Object print() {
            if (sends == receives) {
                return sends;
            }
            return sends ? "send" : "receive";
        }
    }

    /** What the section sets for every channel, and an entry under it for one. */
    private record Options(
            Duration lifetime, boolean ethernet, int minFrameSize, List<Integer> suppress, GapSecurity security) {
        static Options defaults(List<GapKey> keys) {
            return new Options(
                    Duration.ofSeconds(30), true, 0, List.of(), new GapSecurity(keys, Duration.ofSeconds(10), true));
        }

        Options with(Section section, Map<Integer, GapKey> keys) {
            Duration newLifetime = section.get("lifetime", SECONDS, lifetime);
            if (newLifetime.toNanosPart() != 0) {
                throw section.error("lifetime", "a lifetime is a whole number of seconds");
            }
            List<Integer> newSuppress = section.optionalList("suppress", ID).orElse(suppress);
            List<GapKey> chosen =
                    section
                            .optionalList("key-ids", ID)
                            .orElse(security.keys().stream().map(GapKey::id).toList())
                            .stream()
                            .map(id -> Optional.ofNullable(keys.get(id))
                                    .orElseThrow(() -> section.error(
                                            "key-ids", "there is no key " + id + "; add it under gap.keys")))
                            .toList();
            Clocks clocks = section.get(
                    "clocks",
                    Types.keyword(Clocks.class),
                    security.synchronizedClocks() ? Clocks.SYNCHRONIZED : Clocks.INDEPENDENT);
            return new Options(
                    newLifetime,
                    section.get("ethernet-parameters", Types.BOOLEAN, ethernet),
                    section.get("min-frame-size", Types.integer(0, Integer.MAX_VALUE), minFrameSize),
                    newSuppress,
                    new GapSecurity(
                            chosen,
                            section.get("replay-tolerance", SECONDS, security.replayTolerance()),
                            clocks == Clocks.SYNCHRONIZED));
        }

        Channel channel(Mode mode) {
            return new Channel(
                    new ChannelSettings(
                            mode.sends(),
                            mode.receives(),
                            (int) lifetime.toSeconds(),
                            suppress,
                            minFrameSize,
                            security),
                    ethernet);
        }
    }

    static GapSettings read(ConfigFile file) {
        Optional<Section> section = file.root().section("gap");
        Map<Integer, GapKey> keys = section.map(GapSettings::readKeys).orElse(Map.of());
        Options defaults = Options.defaults(List.copyOf(keys.values()));
        Options common = section.map(gap -> defaults.with(gap, keys)).orElse(defaults);

        Map<String, Section> overrides = entries(section, "interfaces");
        Map<String, Channel> interfaces = new LinkedHashMap<>();
        file.interfaces().forEach((link, entry) -> {
            Mode mode = entry.get("gap", MODE, Mode.OFF);
            Section override = overrides.remove(link.name());
            Options options = override == null ? common : common.with(override, keys);
            if (!mode.equals(Mode.OFF)) {
                interfaces.put(link.name(), options.channel(mode));
            }
        });
        overrides.forEach((name, entry) -> {
            throw entry.error("name", "'" + name + "' is not under interfaces; add it there, with gap: true");
        });

        Map<String, Channel> lsps = new LinkedHashMap<>();
        entries(section, "lsps").forEach((name, entry) -> {
            Mode mode = entry.get("mode", MODE, Mode.ON);
            Channel channel = common.with(entry, keys).channel(mode);
            if (!mode.equals(Mode.OFF)) {
                lsps.put(name, channel);
            }
        });
        return new GapSettings(
                interfaces,
                lsps,
                section.flatMap(
                        gap -> gap.optional("rtm-application-id", Types.integer(Element.ETHERNET + 1, 0xFFFF))));
    }

    private static Map<String, Section> entries(Optional<Section> gap, String key) {
        Map<String, Section> entries = new LinkedHashMap<>();
        for (Section entry : gap.map(section -> section.sections(key, "name")).orElse(List.of())) {
            if (entries.put(entry.required("name", Types.TEXT), entry) != null) {
                throw entry.error("name", "this name is listed twice; keep one of the two");
            }
        }
        return entries;
    }

    private static Map<Integer, GapKey> readKeys(Section gap) {
        Map<Integer, GapKey> keys = new LinkedHashMap<>();
        for (Section key : gap.sections("keys")) {
            int id = key.required("key-id", ID);
            GapKey.Algorithm algorithm =
                    key.get("algorithm", Types.keyword(GapKey.Algorithm.class), GapKey.Algorithm.HMAC_SHA_256);
            Optional<byte[]> text =
                    key.optional("secret", Types.SECRET).map(secret -> secret.getBytes(StandardCharsets.UTF_8));
            Optional<byte[]> binary = key.optional("secret-hex", HEX_SECRET);
            if (text.isPresent() && binary.isPresent()) {
                throw key.error("secret-hex", "a key has secret or secret-hex; remove one of the two");
            }
            byte[] secret = text.or(() -> binary).orElseThrow(() -> key.missing("secret"));
            if (keys.put(id, new GapKey(id, algorithm, secret)) != null) {
                throw key.error("key-id", "key " + id + " is listed twice; give each key its own ID");
            }
        }
        return keys;
    }
}
