package dev.sojourn.speaker.internal.api;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;

/**
 * What the requests on one socket may hold between them. Each socket has its own, so that the port's clients cannot
 * shut out the operator. Used on the API's thread.
 */
final class Workload {
    /** More than there can be connections, since a change goes on after its client has left. */
    static final int MAX_CHANGES = 2 * ApiServer.MAX_CONNECTIONS;

    private static final int SMALL_BODY_BYTES = 4 << 10;

    /** The kernel takes this much at once, whether or not the client reads. */
    private static final int SMALL_ANSWER_BYTES = 64 << 10;

    /** Octets, from a request's head until its route is done with it. */
    final Budget bodies;

    /** Octets of answers to a GET that their clients have yet to take. */
    final Budget answers;

    /** Requests other than GET that are under way. */
    final Budget changes = new Budget(MAX_CHANGES, 0);

    private final Map<String, Turns> turns = new HashMap<>();

    Workload(long maxBytes) {
        bodies = new Budget(maxBytes, SMALL_BODY_BYTES);
        answers = new Budget(maxBytes, SMALL_ANSWER_BYTES);
    }

    /** An answer in the making is many times its final size, so a GET route makes one at a time. */
    Turns turnsAt(String route, Executor thread) {
        return turns.computeIfAbsent(route, _ -> new Turns(thread));
    }
}
