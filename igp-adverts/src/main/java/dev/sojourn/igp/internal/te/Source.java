package dev.sojourn.igp.internal.te;

/** Where topology is learned. When several describe one link, the earlier one wins and the later ones fill its gaps. */
public enum Source {
    OSPF("ospf"),
    ISIS("isis"),
    BGP_LS("bgp-ls"),
    STATIC("static");

    private final String key;

    Source(String key) {
        this.key = key;
    }

    /** The name that users see. */
    @Override
    public String toString() {
        return key;
    }
}
