package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.frame.CommandException;

/** Where the API keeps an LSP. */
final class LspTarget {
    private LspTarget() {}

    static String of(String name) {
        if (name.isBlank()) {
            throw CommandException.badUsage("the LSP's name is empty; 'sojourn show lsp' lists the names");
        }
        return "/v1/lsps/" + ApiClient.encode(name);
    }
}
