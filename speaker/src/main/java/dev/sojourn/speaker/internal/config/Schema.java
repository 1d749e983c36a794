package dev.sojourn.speaker.internal.config;

import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.document.Section;

/**
 * A feature's share of the configuration. Reading has no side effect, since it also serves {@code sojourn check} and a
 * reload that may yet be refused. It may run on any thread.
 *
 * @param <S> the feature's settings: an immutable value, such as a record or an {@code Optional} of one
 */
public interface Schema<S> {
    /** Reads the feature's sections and its keys under each interface. Mistakes are thrown as {@link Section#error}. */
    S read(ConfigFile file);

    /** Reads the feature's keys of one LSP, which comes from the file, {@code lsp add} or {@code lsp import}. */
    default void readLsp(Section lsp, LspDefinition.Builder definition) {}
}
