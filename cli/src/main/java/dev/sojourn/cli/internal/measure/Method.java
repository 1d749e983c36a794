package dev.sojourn.cli.internal.measure;

/** The ways in which PTP crosses the routers. */
public enum Method {
    /** Every router passes the frames on in the kernel, as a bridge would. */
    UNCORRECTED("uncorrected", "without RTM"),
    /** An RTM LSP pair carries them. */
    RTM("rtm", "with RTM"),
    /** The routers that have RTM run ptp4l as an end-to-end transparent clock instead. */
    TRANSPARENT_CLOCKS("transparent-clocks", "ptp4l transparent clocks");

    private final String key;
    private final String title;

    Method(String key, String title) {
        this.key = key;
        this.title = title;
    }

    String key() {
        return key;
    }

    String title() {
        return title;
    }
}
