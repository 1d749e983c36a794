package dev.sojourn.speaker.internal.isis;

import dev.sojourn.igp.internal.isis.IsisKey;
import dev.sojourn.igp.internal.isis.IsisSettings;
import dev.sojourn.igp.internal.isis.Keyring;
import dev.sojourn.igp.internal.isis.Level;
import dev.sojourn.igp.internal.isis.Net;
import dev.sojourn.igp.internal.isis.SystemId;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the {@code isis} section. */
final class IsisSection {
    private static final Type<Net> NET = Type.of(Net::parse);
    private static final Type<SystemId> SYSTEM_ID = Type.of(SystemId::parse);
    private static final Type<Level> LEVEL =
            Types.integer(1, 2).map(n -> n == 1 ? Level.ONE : Level.TWO, Level::number);
    private static final Type<Duration> HELLO_INTERVAL = Types.duration(Duration.ofMillis(100), Duration.ofMinutes(10));
    private static final Type<Duration> LIFETIME = Types.duration(Duration.ofSeconds(30), Duration.ofSeconds(0xFFFF));

    private IsisSection() {}

    static IsisSettings read(Section isis, ConfigFile file) {
        IsisSettings settings = new IsisSettings(
                isis.required("interface", Types.TEXT),
                isis.required("net", NET),
                isis.required("router", SYSTEM_ID),
                isis.get("level", LEVEL, Level.TWO),
                isis.get("hello-interval", HELLO_INTERVAL, Duration.ofSeconds(1)),
                isis.get("hello-multiplier", Types.integer(2, 100), 10),
                isis.get("lsp-lifetime", LIFETIME, Duration.ofMinutes(20)),
                keys(isis, "hello-keys"),
                keys(isis, "lsp-keys"),
                isis.get("snp-authentication", Types.BOOLEAN, true));
        if (settings.net().system().equals(settings.router())) {
            throw isis.error("net", settings.router() + " is the router's system ID; Sojourn needs one of its own");
        }
        if (file.interfaces().keySet().stream().anyMatch(link -> link.name().equals(settings.interfaceName()))) {
            throw isis.error(
                    "interface", "it is also under 'interfaces'; name a veth that leads only to the local isisd");
        }
        return settings;
    }

    private static Keyring keys(Section isis, String name) {
        List<IsisKey> keys = new ArrayList<>();
        for (Section key : isis.sections(name)) {
            IsisKey.Algorithm algorithm =
                    key.get("algorithm", Types.keyword(IsisKey.Algorithm.class), IsisKey.Algorithm.HMAC_MD5);
            Optional<Integer> id = key.optional("key-id", Types.integer(0, 0xFFFF));
            String secret = key.required("secret", Types.SECRET);
            if (id.isEmpty() && algorithm != IsisKey.Algorithm.HMAC_MD5) {
                throw key.missing("key-id");
            }
            keys.add(new IsisKey(algorithm, id.orElse(0), secret));
        }
        return new Keyring(keys);
    }
}
