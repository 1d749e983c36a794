package dev.sojourn.speaker.internal.lsp;

import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Section;

/**
 * An LSP that a command added.
 *
 * @param line its keys as they were written, on one line of JSON
 */
record SavedLsp(LspDefinition definition, String line) {
    static SavedLsp of(LspDefinition definition, Section section) {
        return new SavedLsp(definition, Json.compact(section.written()));
    }
}
