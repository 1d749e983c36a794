package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * One echo request, and what became of it.
 *
 * @param number its sequence number, which in a trace is also its TTL
 * @param answer absent if none came
 * @param problem why there is no answer; empty if there is one
 */
public record Probe(int number, Optional<Answer> answer, String problem) {

    /**
     * An echo reply.
     *
     * @param from its source address
     * @param router the address by which the router named itself, if it did
     * @param arrival the address of the interface that the request came in on, if the router gave it
     * @param downstream where a transit router sends the LSP next
     */
    public record Answer(
            IpAddress from,
            int code,
            int subcode,
            Duration roundTrip,
            Optional<IpAddress> router,
            Optional<IpAddress> arrival,
            Optional<Downstream> downstream) {}

    /** The next router, the labels that it gets, and the MTU of the link to it. */
    public record Downstream(IpAddress address, List<Label> labels, int mtu) {}

    /** Whether the answer has this return code. */
    public boolean is(ReturnCode code) {
        return answer.filter(reply -> reply.code() == code.value()).isPresent();
    }
}
