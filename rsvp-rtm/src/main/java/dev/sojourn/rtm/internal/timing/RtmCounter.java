package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.counter.Counter;

/** Every way in which a timing packet fails to cross this node. */
public enum RtmCounter implements Counter {
    MALFORMED("timing packets or RTM messages that were truncated or inconsistent"),
    BAD_CHECKSUM("timing packets with a wrong IP or UDP checksum"),
    NOT_TIMING("packets from a clock port that were neither PTP version 2 nor NTP"),
    UNKNOWN_CHANNEL("G-ACh messages of a channel type that this node does not process"),
    UNKNOWN_VERSION("G-ACh messages of an unknown version"),
    UNKNOWN_TYPE("RTM messages of an unknown TLV type"),
    UNKNOWN_LABEL("RTM messages for an LSP in whose measurement this node takes no part"),
    PEER_DELAY("peer-delay messages, which are link-local and are not carried"),
    NOT_SELECTED("timing packets of a protocol, domain or destination that no timing entry names"),
    NO_LSP("timing packets from a clock whose LSP was not up with RTM"),
    NO_CLOCK_PORT("timing packets that reached an egress at which no port is joined to their LSP"),
    NO_RETURN_LSP("Delay_Req messages whose Delay_Resp would have had no way back through this node"),
    NO_NEIGHBOR("timing packets dropped while the next hop's MAC address was unknown"),
    TOO_LARGE("timing packets too large to be carried or to be kept waiting"),
    SEND_FAILED("frames that the kernel refused, as when a queue is full or a link is down"),
    MISSING_STAMP("event messages for which a receive or transmit stamp never came"),
    IMPLAUSIBLE_RESIDENCE("event messages whose residence was negative or over 10 s, as after a clock step"),
    UNMATCHED_FOLLOW_UP("Follow_Up and Delay_Resp messages dropped because their event message was not seen"),
    EXPIRED_FOLLOW_UP("event messages whose Follow_Up or Delay_Resp did not come within a second"),
    WAITING_LIMIT("messages refused because too many others were waiting for a follow-up or a stamp");

    private final String description;

    RtmCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
