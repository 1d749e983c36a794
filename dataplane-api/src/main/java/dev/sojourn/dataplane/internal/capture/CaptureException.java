package dev.sojourn.dataplane.internal.capture;

import java.io.IOException;

/** A file that is no capture, or a damaged one. The message says which, in words for a user. */
public final class CaptureException extends IOException {
    private static final long serialVersionUID = 1L;

    CaptureException(String message) {
        super(message);
    }
}
