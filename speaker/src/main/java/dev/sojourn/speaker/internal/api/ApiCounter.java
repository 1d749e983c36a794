package dev.sojourn.speaker.internal.api;

import dev.sojourn.dataplane.counter.Counter;

/** What the management API counts. */
public enum ApiCounter implements Counter {
    REQUESTS("requests received"),
    REQUESTS_REFUSED("requests that were answered with an error"),
    REQUESTS_TOO_LARGE("requests refused for their size"),
    REQUESTS_TOO_MANY("requests refused because those under way held too much"),
    CONNECTIONS_REFUSED("connections closed because too many were open"),
    STREAM_LINES_DROPPED("events not sent to a client that reads too slowly");

    private final String description;

    ApiCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
