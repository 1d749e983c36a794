package dev.sojourn.rsvp.codec;

import dev.sojourn.rsvp.message.RsvpMessage;

/** A message, or the reason why the bytes were not one. */
public sealed interface DecodeResult permits DecodeResult.Decoded, DecodeError {
    /**
     * Returns the message, for callers that know the bytes to be good.
     *
     * @throws IllegalArgumentException if they were not
     */
    default RsvpMessage orElseThrow() {
        return switch (this) {
            case Decoded decoded -> decoded.message();
            case DecodeError error -> throw new IllegalArgumentException(error.text());
        };
    }

    /** A well-formed message. It may still have a {@link RsvpMessage#refusal() refusal}. */
    record Decoded(RsvpMessage message) implements DecodeResult {}
}
