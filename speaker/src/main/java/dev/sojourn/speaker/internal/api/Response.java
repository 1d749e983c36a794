package dev.sojourn.speaker.internal.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.function.Consumer;

/** What a route answers. */
public sealed interface Response {

    /** One JSON value. */
    record Value(JsonNode json) implements Response {}

    /** Part of a long list; {@code next} is the target that gives the rest. */
    record Page(ArrayNode items, String next) implements Response {}

    /** Text in another format. */
    record Text(String contentType, String text) implements Response {}

    /** One JSON value a line, for as long as the producer and the client both go on. */
    record Lines(Consumer<LineSink> producer) implements Response {}

    /** Takes the lines of a streamed answer, from any thread. */
    interface LineSink {
        /** Sends a line, or drops and counts it if the client has fallen too far behind. */
        void send(JsonNode line);

        /** Ends the answer. */
        void end();

        /** Runs {@code action}, on the API's thread, once the answer has ended or the client has gone. */
        void onEnd(Runnable action);
    }
}
