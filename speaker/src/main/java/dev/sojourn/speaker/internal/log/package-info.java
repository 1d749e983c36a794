/** The log: one line an event on standard error, as text or JSON, with a limit on each kind's rate. */
@NullMarked
package dev.sojourn.speaker.internal.log;

import org.jspecify.annotations.NullMarked;
