package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.Timestamping;
import java.util.List;
import java.util.Map;

/**
 * The interfaces on which the timing path works.
 *
 * @param interfaces those that have RTM on, by name, each with the source of its stamps
 */
public record TimingSettings(Map<String, Timestamping> interfaces, List<ClockPort> clockPorts) {
    static final TimingSettings NONE = new TimingSettings(Map.of(), List.of());

    public TimingSettings {
        interfaces = Map.copyOf(interfaces);
        clockPorts = List.copyOf(clockPorts);
    }
}
