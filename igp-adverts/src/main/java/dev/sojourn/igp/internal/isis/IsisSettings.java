package dev.sojourn.igp.internal.isis;

import java.time.Duration;

/**
 * How the speaker is configured.
 *
 * @param interfaceName its end of the veth pair that leads to the router
 * @param net its own title, whose system ID is the Additional system-id of RFC 5311
 * @param router the local router's system ID, which is the Normal system-id
 * @param helloKeys the link-level keys
 * @param lspKeys the area's keys at level 1, the domain's at level 2
 * @param snpAuthentication whether sequence numbers PDUs must be signed, as RFC 5304 has it; ours always are
 */
public record IsisSettings(
        String interfaceName,
        Net net,
        SystemId router,
        Level level,
        Duration helloInterval,
        int helloMultiplier,
        Duration lspLifetime,
        Keyring helloKeys,
        Keyring lspKeys,
        boolean snpAuthentication) {

    /** Whether a running speaker can change over to {@code other} without starting afresh. */
    public boolean hasIdentityOf(IsisSettings other) {
        return interfaceName.equals(other.interfaceName)
                && net.equals(other.net)
                && router.equals(other.router)
                && level == other.level;
    }

    SystemId system() {
        return net.system();
    }

    int holdingTimeS() {
        return Math.clamp(Math.ceilDiv(helloInterval.toMillis() * helloMultiplier, 1000), 1, 0xFFFF);
    }

    Keyring keysToVerify(PduType type) {
        if (type.isHello()) {
            return helloKeys;
        }
        return type.isLsp() || snpAuthentication ? lspKeys : Keyring.NONE;
    }
}
