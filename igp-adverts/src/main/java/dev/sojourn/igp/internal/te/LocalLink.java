package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.link.Link;

/**
 * One of this router's configured interfaces, as the protocols are to advertise it.
 *
 * @param link the kernel's description; its index identifies the interface on an unnumbered link
 * @param attributes those that the configuration gives
 */
public record LocalLink(Link link, LinkAttributes attributes) {

    /** Whether an advertised link end is this interface. */
    public boolean is(LinkEnd end) {
        return end.interfaceId() == link.index()
                || link.addresses().stream().anyMatch(prefix -> end.addresses().contains(prefix.address()));
    }
}
