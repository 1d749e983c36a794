package dev.sojourn.rtm.internal.timing;

import dev.sojourn.rtm.internal.message.RtmMessage;

/** Where an RTM message goes once this node has added to it. An outlet counts what it cannot send. */
interface Outlet {
    /**
     * Sends a message that needs no other.
     *
     * @param token what the transmit stamp is to come back with, or {@link Wire#NO_TOKEN}
     * @return whether it went
     */
    boolean send(Lane lane, RtmMessage message, long token);

    /** Sends the follow-up of a Sync. */
    default void sendFollowUp(Lane lane, RtmMessage followUp, Exchange exchange) {
        send(lane, followUp, Wire.NO_TOKEN);
    }
}
