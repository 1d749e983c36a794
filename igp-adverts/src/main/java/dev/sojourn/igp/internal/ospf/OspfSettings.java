package dev.sojourn.igp.internal.ospf;

import static com.google.common.base.Preconditions.checkArgument;

import java.net.InetSocketAddress;

/**
 * How to reach ospfd.
 *
 * @param privateOpaqueType stands in for the Extended Link type where ospfd refuses that, and is always read as well
 */
public record OspfSettings(InetSocketAddress api, int privateOpaqueType) {
    public static final int DEFAULT_PORT = 2607;
    public static final int DEFAULT_PRIVATE_OPAQUE_TYPE = 200;

    public OspfSettings {
        checkArgument(
                privateOpaqueType >= 128 && privateOpaqueType <= 255,
                "the private-use opaque types are 128 to 255, not %s",
                privateOpaqueType);
    }
}
