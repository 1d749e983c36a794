/**
 * Reads the files that people write: YAML, JSON and CSV, in the encodings that editors save, into
 * typed values. Every mistake is reported with its file and line.
 */
@NullMarked
package dev.sojourn.speaker.internal.document;

import org.jspecify.annotations.NullMarked;
