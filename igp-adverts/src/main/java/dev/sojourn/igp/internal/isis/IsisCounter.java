package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.counter.Counter;

/** What the IS-IS speaker counts. */
public enum IsisCounter implements Counter {
    PDUS_RECEIVED("PDUs received"),
    PDUS_SENT("PDUs sent"),
    SEND_FAILURES("PDUs that the kernel refused"),
    MALFORMED_PDUS("PDUs dropped for a bad header, length or checksum"),
    MALFORMED_TLVS("bad TLVs skipped in an LSP that was otherwise kept"),
    AUTHENTICATION_FAILURES("PDUs dropped for missing or wrong authentication"),
    HELLOS_REJECTED("hellos from the wrong system, level, area or kind of circuit"),
    UNEXPECTED_PDUS("LSPs and SNPs dropped for their level or source, or for want of an adjacency"),
    DATABASE_FULL("LSPs dropped because the database is full"),
    ADJACENCY_LOSSES("times that the adjacency went down"),
    LSPS_ORIGINATED("own LSPs originated, refreshes and purges included"),
    LSPS_RETRANSMITTED("LSPs sent again for want of an acknowledgement"),
    LSPS_EXPIRED("LSPs removed because they were not refreshed"),
    SEQUENCE_RECOVERIES("own LSPs that had to outbid a copy in the network"),
    SEQUENCE_EXHAUSTED("own LSPs suspended at the highest sequence number"),
    LINKS_NOT_ADVERTISED("links left out because 256 fragments were full");

    private final String description;

    IsisCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
