package dev.sojourn.speaker.internal.config;

import dev.sojourn.igp.internal.te.RtmCapability;

/** How an interface measures residence time (RFC 8169 section 2.1). */
public enum RtmMode {
    TWO_STEP,
    ONE_STEP,
    OFF;

    /** What an interface in this mode advertises. */
    public RtmCapability capability() {
        return switch (this) {
            case OFF -> RtmCapability.NONE;
            case TWO_STEP -> RtmCapability.TWO_STEP;
            case ONE_STEP -> RtmCapability.ONE_AND_TWO_STEP;
        };
    }
}
