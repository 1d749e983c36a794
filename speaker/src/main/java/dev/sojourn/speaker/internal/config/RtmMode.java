package dev.sojourn.speaker.internal.config;

/** How an interface measures residence time (RFC 8169 section 2.1). */
public enum RtmMode {
    TWO_STEP,
    ONE_STEP,
    OFF
}
