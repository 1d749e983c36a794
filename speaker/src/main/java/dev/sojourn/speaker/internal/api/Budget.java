package dev.sojourn.speaker.internal.api;

/** An amount that the requests on one socket share. Used on the API's thread. */
final class Budget {
    private final long limit;
    private final long exempt;
    private long taken;

    /** A share of up to {@code exempt} costs nothing, so that large requests cannot shut out small ones. */
    Budget(long limit, long exempt) {
        this.limit = limit;
        this.exempt = exempt;
    }

    /** A share that holds nothing yet. */
    Share share() {
        return new Share();
    }

    /** One request's part. */
    final class Share {
        private long held;

        /** False if others have taken too much. A share that is alone may exceed the limit, or it would never pass. */
        boolean growTo(long amount) {
            if (amount <= Math.max(exempt, held)) {
                return true;
            }
            long others = taken - held;
            if (others > 0 && others + amount > limit) {
                return false;
            }
            taken = others + amount;
            held = amount;
            return true;
        }

        void release() {
            taken -= held;
            held = 0;
        }
    }
}
