package dev.sojourn.rtm.internal.timing;

/** How a node reports the residence of packets that leave by an interface (RFC 8169 section 2.1). */
public enum RtmMode {
    /** In the packet's own scratch pad, measured up to the hand-off to the kernel. */
    ONE_STEP("one-step"),
    /** In the follow-up, measured up to the moment at which the packet left the queue. */
    TWO_STEP("two-step");

    private final String text;

    RtmMode(String text) {
        this.text = text;
    }

    @Override
    public String toString() {
        return text;
    }
}
