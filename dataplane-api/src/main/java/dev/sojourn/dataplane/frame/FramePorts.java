package dev.sojourn.dataplane.frame;

import java.io.IOException;

/** Opens ports that share one thread. Call it, and use its ports, on that thread alone. */
public interface FramePorts {
    /**
     * Opens a port for the frames that arrive on an interface and match the selector.
     *
     * @throws IOException with the cause and the remedy
     */
    FramePort open(int interfaceIndex, FrameSelector selector, Timestamping timestamping, FrameReceiver receiver)
            throws IOException;

    /** The present on the time scale of this object's stamps, in nanoseconds. */
    long nowNs();
}
