package dev.sojourn.speaker.internal.feature;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.config.Schema;
import java.io.IOException;

/**
 * One optional part of the daemon. Its constructor does nothing but keep the features that it builds on, since {@code
 * sojourn check} makes features too. The methods declared here are called on the signalling thread, for each feature in
 * the order of the registry ({@link #stop} in reverse).
 *
 * @param <S> its settings
 */
public interface Feature<S> extends Schema<S> {

    /** Before the engine exists: the time for {@link Speaker#addExtension}. */
    default void prepare(S settings, Speaker speaker) throws IOException {}

    /**
     * The engine exists, and has had no LSP or message yet: the time to add routes, counters and listeners, and to open
     * sockets. Called whether or not the feature is configured, since a reload may turn it on.
     *
     * @throws IOException with cause and remedy, which ends the daemon
     */
    default void start(S settings, Speaker speaker) throws IOException {}

    /**
     * Asks whether a reload can be done, before any part of it is. It must change nothing.
     *
     * @throws IOException with cause and remedy, which refuses the whole reload
     */
    default void checkReload(S settings, Configuration next) throws IOException {}

    /**
     * Applies a reload, whether or not these settings differ; {@link Speaker#configuration} is the new one already.
     *
     * @throws IOException with cause and remedy, which is reported while the rest of the reload goes on
     */
    default void reload(S settings, Speaker speaker) throws IOException {}

    /** Adds fields to an LSP in {@code show lsp}. */
    default void describeLsp(LspView lsp, ObjectNode json) {}

    /** Adds fields to an interface in {@code show interfaces}. */
    default void describeInterface(InterfaceConfig link, ObjectNode json) {}

    /**
     * The daemon is ending. Called for each feature whose {@link #start} returned, while every event loop still runs.
     */
    default void stop(Configuration.Shutdown how) throws IOException {}
}
