package dev.sojourn.speaker.internal.neighbors;

import dev.sojourn.rsvp.internal.neighbor.integrity.Algorithm;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.internal.neighbor.integrity.Key;
import dev.sojourn.rsvp.internal.neighbor.integrity.KeyChain;
import dev.sojourn.rsvp.internal.neighbor.integrity.Lifetime;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code key-chains}, and the {@code authentication} of each interface. */
final class KeyChainSchema {
    private static final Type<Instant> TIME = Type.of(KeyChainSchema::time);

    private KeyChainSchema() {}

    /** The secured interfaces, by name. */
    static Map<String, IntegrityPolicy> read(ConfigFile file) {
        Map<String, KeyChain> chains = new LinkedHashMap<>();
        for (Section chain : file.root().sections("key-chains")) {
            String name = chain.required("name", Types.TEXT);
            if (chains.put(name, chain(chain)) != null) {
                throw chain.error("name", "two key chains are named '" + name + "'; rename one");
            }
        }
        Map<String, IntegrityPolicy> secured = new HashMap<>();
        file.interfaces()
                .forEach((link, section) -> section.sectionUnlessOff("authentication")
                        .ifPresent(keys -> secured.put(link.name(), policy(keys, chains))));
        return secured;
    }

    private static IntegrityPolicy policy(Section section, Map<String, KeyChain> chains) {
        String name = section.required("key-chain", Types.TEXT);
        KeyChain chain = chains.get(name);
        if (chain == null) {
            throw section.error(
                    "key-chain",
                    "there is no key chain '" + name + "'; "
                            + (chains.isEmpty()
                                    ? "add it under 'key-chains'"
                                    : "there are: " + String.join(", ", chains.keySet())));
        }
        return new IntegrityPolicy(
                chain,
                section.get("window", Types.integer(1, IntegrityPolicy.MAX_WINDOW), IntegrityPolicy.DEFAULT_WINDOW),
                section.get("handshake", Types.BOOLEAN, false));
    }

    private static KeyChain chain(Section section) {
        Map<Long, Key> keys = new LinkedHashMap<>();
        for (Section written : section.sections("keys")) {
            Key key = new Key(
                    written.required("key-id", Types.longInteger(0, Key.MAX_ID)),
                    written.required("algorithm", Types.keyword(Algorithm.class)),
                    written.required("secret", Types.SECRET),
                    lifetime(written, "send"),
                    lifetime(written, "accept"),
                    written.get("any-id", Types.BOOLEAN, false));
            if (keys.put(key.id(), key) != null) {
                throw written.error("key-id", "two keys of this chain have the ID " + key.id() + "; change one");
            }
        }
        if (keys.isEmpty()) {
            throw section.missing("keys");
        }
        return new KeyChain(List.copyOf(keys.values()));
    }

    private static Lifetime lifetime(Section key, String use) {
        Instant start = key.optional(use + "-from", TIME).orElse(Lifetime.ALWAYS.start());
        Instant end = key.optional(use + "-until", TIME).orElse(Lifetime.ALWAYS.end());
        if (!start.isBefore(end)) {
            throw key.error(use + "-until", "this must be later than '" + use + "-from'");
        }
        return new Lifetime(start, end);
    }

    private static Instant time(String text) {
        try {
            return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("expected a time with its zone, such as 2030-01-31T12:00:00Z", e);
        }
    }
}
