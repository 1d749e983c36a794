package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.counter.Counter;

/** What the OSPF client counts. */
public enum OspfCounter implements Counter {
    CONNECTIONS("connections made to ospfd"),
    CONNECTIONS_FAILED("attempts to connect to ospfd that failed"),
    CONNECTIONS_LOST("connections to ospfd that ended"),
    CALLBACKS_REFUSED("connections to the notification port that were not ospfd's"),
    MESSAGES_MALFORMED("API messages that could not be read"),
    REQUESTS_REFUSED("requests that ospfd answered with an error"),
    REQUESTS_UNANSWERED("times that ospfd stopped answering"),
    LSAS_RECEIVED("new or changed LSAs"),
    LSAS_MALFORMED("LSAs left out because they could not be parsed"),
    LSAS_TRUNCATED("router LSAs too long for the API, whose last links are missing"),
    LSAS_OVER_LIMIT("LSAs left out because the database was full"),
    LSAS_ORIGINATED("RTM advertisements given to ospfd"),
    LSAS_WITHDRAWN("RTM advertisements withdrawn");

    private final String description;

    OspfCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
