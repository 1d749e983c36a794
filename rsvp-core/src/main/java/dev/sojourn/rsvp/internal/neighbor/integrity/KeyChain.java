package dev.sojourn.rsvp.internal.neighbor.integrity;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys of an interface, and which of them is in force when (RFC 2747 section 5). */
public record KeyChain(List<Key> keys) {
    public KeyChain {
        keys = List.copyOf(keys);
        checkArgument(!keys.isEmpty(), "a key chain needs a key");
        checkArgument(keys.stream().map(Key::id).distinct().count() == keys.size(), "two keys have the same ID");
    }

    public static KeyChain of(Key... keys) {
        return new KeyChain(List.of(keys));
    }

    /** The valid key that started last, and of equals the first listed. */
    @Nullable
    Key sending(Instant now) {
        Key newest = null;
        for (Key key : keys) {
            if (key.send().contains(now)
                    && (newest == null
                            || key.send().start().isAfter(newest.send().start()))) {
                newest = key;
            }
        }
        return newest != null ? newest : lastExpired(now, Key::send);
    }

    /** The key with which to check a message that names {@code id}. */
    @Nullable
    Key accepting(long id, Instant now) {
        Key wildcard = null;
        boolean anyValid = false;
        for (Key key : keys) {
            if (key.accept().contains(now)) {
                if (key.id() == id) {
                    return key;
                }
                anyValid = true;
                wildcard = wildcard == null && key.anyId() ? key : wildcard;
            }
        }
        Key last = anyValid ? null : lastExpired(now, Key::accept);
        return last != null && (last.id() == id || last.anyId()) ? last : wildcard;
    }

    /** The key with which to answer a challenge for {@code id}. Each direction may have keys of its own (section 4). */
    @Nullable
    Key answering(long id, Instant now) {
        Key sending = sending(now);
        return sending != null && sending.id() == id ? sending : accepting(id, now);
    }

    /** Section 5.3: when the last key has expired, it stays in force. */
    private @Nullable Key lastExpired(Instant now, Function<Key, Lifetime> lifetime) {
        return keys.stream()
                .filter(key -> !lifetime.apply(key).end().isAfter(now))
                .max(Comparator.comparing(key -> lifetime.apply(key).end()))
                .orElse(null);
    }
}
