package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.rsvp.object.RsvpError;
import java.util.Set;

/** What a PathErr means for the ingress that gets it. */
final class PathErrs {
    private static final int ADMISSION_CONTROL = 1;
    private static final int POLICY_CONTROL = 2;
    private static final int ROUTING_PROBLEM = 24;
    private static final int REROUTE = 34;

    /** "Tunnel locally repaired", "Preferable path exists", and link or node maintenance. */
    private static final Set<Integer> REROUTE_NOTICES = Set.of(3, 6, 7, 8);

    private PathErrs() {}

    /** RFC 5710 section 2.3. */
    static boolean asksForNewRoute(RsvpError error) {
        return error.code() == REROUTE || (error.isNotification() && REROUTE_NOTICES.contains(error.value()));
    }

    /** RFC 5711 section 3. */
    static boolean isPreemption(RsvpError error) {
        return error.equals(RsvpError.FLOW_PREEMPTED) || error.code() == RsvpError.SERVICE_PREEMPTED.code();
    }

    /** Whether the LSP is lost. One that has a reservation outlives the refusal of a mere change. */
    static boolean ends(RsvpError error, boolean reserved) {
        if (error.isNotification() || error.equals(RsvpError.REVERSE_LSP_FAILURE)) {
            return false;
        }
        return !reserved
                || isPreemption(error)
                || error.code() == ADMISSION_CONTROL
                || error.code() == POLICY_CONTROL
                || error.code() == ROUTING_PROBLEM;
    }
}
