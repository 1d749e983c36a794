package dev.sojourn.rsvp.internal.engine.config;

import dev.sojourn.dataplane.net.Bandwidth;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one interface. Its addresses and MTU come from the kernel.
 *
 * @param bandwidth what LSPs that leave by it may reserve; unlimited when absent
 * @param adminGroups its resource classes, one bit each (RFC 3209 section 4.7.4)
 * @param interfaceId its identifier if it is unnumbered (RFC 3477); 0 stands for the kernel's index
 * @param remote the far end of an unnumbered link; learned from the neighbour when absent
 */
public record InterfaceSettings(
        String name, @Nullable Bandwidth bandwidth, int adminGroups, int interfaceId, Hop.@Nullable Unnumbered remote) {

    public static InterfaceSettings of(String name) {
        return new InterfaceSettings(name, null, 0, 0, null);
    }

    public InterfaceSettings withBandwidth(Bandwidth value) {
        return new InterfaceSettings(name, value, adminGroups, interfaceId, remote);
    }

    public InterfaceSettings withAdminGroups(int value) {
        return new InterfaceSettings(name, bandwidth, value, interfaceId, remote);
    }
}
