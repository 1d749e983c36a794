package dev.sojourn.linux.internal;

/** The forwarders that the configuration chooses from. */
public enum ForwarderKind {
    /** {@link #LINUX} where the kernel has MPLS routing and it can be set up, else {@link #EBPF}. */
    AUTO,
    LINUX,
    EBPF,
    /** Signal only: entries are remembered, and nothing is forwarded. */
    NONE
}
