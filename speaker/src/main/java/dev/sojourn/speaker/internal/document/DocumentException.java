package dev.sojourn.speaker.internal.document;

/** A document that cannot be used. The message is one line: file, line, cause and remedy. */
public final class DocumentException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DocumentException(String message) {
        super(message);
    }
}
