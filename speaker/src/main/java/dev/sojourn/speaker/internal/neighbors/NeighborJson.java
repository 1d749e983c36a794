package dev.sojourn.speaker.internal.neighbors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.rsvp.internal.neighbor.NeighborStatus;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloState;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloStatus;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;

/** Neighbours as the API gives them. */
public final class NeighborJson {
    private NeighborJson() {}

    /** The name that users see for a state. */
    public static String keyword(HelloState state) {
        return state == HelloState.NONE ? "no-hello" : Json.keyword(state);
    }

    static ArrayNode of(List<NeighborStatus> neighbors) {
        ArrayNode all = Json.array();
        for (NeighborStatus neighbor : neighbors) {
            ObjectNode json = all.addObject()
                    .put("address", neighbor.address().toString())
                    .put("interface", neighbor.interfaceName())
                    .put("state", keyword(neighbor.state()))
                    .put("messages-sent", neighbor.messagesSent())
                    .put("messages-received", neighbor.messagesReceived())
                    .put("refresh-reduction", neighbor.refreshReduction())
                    .put("message-ids-sent", neighbor.idsSent())
                    .put("message-ids-received", neighbor.idsReceived());
            neighbor.hello().ifPresent(hello -> hello(hello, json.putObject("hello")));
            neighbor.authentication().ifPresent(results -> authentication(results, json.putObject("authentication")));
        }
        return all;
    }

    private static void hello(HelloStatus hello, ObjectNode json) {
        json.put("reason", hello.reason())
                .put("age-s", hello.age().toSeconds())
                .put("sent", hello.sent())
                .put("received", hello.received())
                .put("flaps", hello.flaps())
                .put("restarts", hello.restarts())
                .put("local-instance", Integer.toUnsignedLong(hello.localInstance()))
                .put("remote-instance", Integer.toUnsignedLong(hello.remoteInstance()));
        hello.restartCap()
                .ifPresent(
                        cap -> json.put("restart-time-ms", cap.restartMs()).put("recovery-time-ms", cap.recoveryMs()));
    }

    private static void authentication(NeighborStatus.Authentication results, ObjectNode json) {
        results.keyId().ifPresent(id -> json.put("key-id", id));
        json.put("failures", results.failures());
        results.failure().ifPresent(cause -> json.put("failure", cause.key()));
    }
}
