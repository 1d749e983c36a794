package dev.sojourn.rtm.internal.signal;

/** What told the hop count where one node's addresses end and the next node's begin. */
public enum Evidence {
    TE_DATABASE("the TE database"),
    NODE_IDS("node IDs"),
    LABELS("recorded labels"),
    ONE_ADDRESS_A_HOP("one address a hop");

    private final String text;

    Evidence(String text) {
        this.text = text;
    }

    @Override
    public String toString() {
        return text;
    }
}
