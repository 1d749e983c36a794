package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rtm.internal.message.Residence;

/** Hears of probes, on the timing thread. */
public interface ProbeListener {
    /** The answer to a probe of this node's came back by the opposite LSP. */
    void answered(Probe probe, Residence total);

    /** A probe ended here on an LSP that has no opposite, so its answer has to reach the ingress by IP. */
    void answerByIp(IpAddress ingress, Probe probe, Residence total);
}
