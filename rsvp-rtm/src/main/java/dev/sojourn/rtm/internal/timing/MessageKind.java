package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.counter.Counter;

/** The kinds of RTM message that are counted for each LSP. */
public enum MessageKind implements Counter {
    SYNC("Sync messages"),
    FOLLOW_UP("Follow_Up messages, and follow-ups made upstream"),
    MADE_FOLLOW_UP("follow-ups that this node made as the first two-step node"),
    DELAY_REQ("Delay_Req messages"),
    DELAY_RESP("Delay_Resp messages"),
    ANNOUNCE("Announce messages"),
    SIGNALING("Signaling messages"),
    MANAGEMENT("Management messages"),
    NTP("NTP packets"),
    NO_PAYLOAD("RTM messages without a payload"),
    PROBE("probes, their follow-ups and their answers");

    private final String description;

    MessageKind(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
