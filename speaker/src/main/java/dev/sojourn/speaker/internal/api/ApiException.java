package dev.sojourn.speaker.internal.api;

import io.netty.handler.codec.http.HttpResponseStatus;

/** Refuses a request. The user sees the message, so it names the cause and the remedy. */
public final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    ApiException(HttpResponseStatus status, String message) {
        super(message);
        this.status = status.code();
    }

    /** The request itself is wrong; the command exits with 2. */
    public static ApiException badRequest(String message) {
        return new ApiException(HttpResponseStatus.BAD_REQUEST, message);
    }

    /** The request names something that does not exist; the command exits with 1. */
    public static ApiException notFound(String message) {
        return new ApiException(HttpResponseStatus.NOT_FOUND, message);
    }

    /** The request cannot be done as things stand; the command exits with 1. */
    public static ApiException refused(String message) {
        return new ApiException(HttpResponseStatus.CONFLICT, message);
    }

    /** The daemon is not well; the command exits with 1. */
    public static ApiException unavailable(String message) {
        return new ApiException(HttpResponseStatus.SERVICE_UNAVAILABLE, message);
    }

    int status() {
        return status;
    }
}
