/** What all commands share: global options, exit codes, the API client, tables and JSON. */
@NullMarked
package dev.sojourn.cli.internal.frame;

import org.jspecify.annotations.NullMarked;
