package dev.sojourn.igp.internal.ospf;

import dev.sojourn.testing.Hex;

/** LSAs in hexadecimal, laid out from the figures of the RFCs. Router n is 192.0.2.n. */
final class Lsas {
    private Lsas() {}

    /** The LS type, Link State ID and advertising router, before a body. */
    static String lsa(int type, String id, int router, String body) {
        return "0001 42%02x %s c00002%02x 80000001 0000%04x %s"
                .formatted(type, id, router, 20 + Hex.bytes(body).length, body);
    }

    static String router(int router, String... links) {
        return lsa(
                1,
                "c00002%02x".formatted(router),
                router,
                "0000%04x ".formatted(links.length) + String.join(" ", links));
    }

    /** From 10.0.subnet.from to router {@code to}, at cost 10. */
    static String pointToPoint(int subnet, int from, int to) {
        return "c00002%02x 0a00%02x%02x 0100000a".formatted(to, subnet, from);
    }

    static String extendedLinkBody(int subnet, int from, int to, String rtm) {
        return "0001 0014 01000000 c00002%02x 0a00%02x%02x 0005 0001 %s000000".formatted(to, subnet, from, rtm);
    }

    static String extendedLink(String id, int subnet, int from, int to, String rtm) {
        return lsa(10, id, from, extendedLinkBody(subnet, from, to, rtm));
    }

    /** A whole API message. */
    static String message(int type, int sequence, String body) {
        return "01%02x%04x %08x %s".formatted(type, Hex.bytes(body).length, sequence, body);
    }

    static String update(int area, String lsa) {
        return message(12, 0, "00000000 %08x 00000000 %s".formatted(area, lsa));
    }

    static String delete(String lsa) {
        return message(13, 0, "00000000 00000000 00000000 " + lsa);
    }
}
