/** Programs that the build runs, to make the AOT cache, the manual pages and the shell completion. */
@NullMarked
package dev.sojourn.cli.internal.packaging;

import org.jspecify.annotations.NullMarked;
