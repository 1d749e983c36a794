package dev.sojourn.linux.internal.time;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses each port's source of stamps, and brings all sources to the monotonic clock. It belongs to one thread. */
public final class TimeScale {
    /** How often {@link #track} is to be called while {@link #hasHardware}. */
    public static final long TRACK_INTERVAL_MS = 50;

    private static final Logger LOG = LoggerFactory.getLogger(TimeScale.class);
    private static final int TRACKS_PER_SETTING_CHECK = 20;

    private record Clock(HardwareClock device, ClockConverter converter) {}

    private record Use(String name, StampingHardware hardware, boolean watched, int clockIndex) {}

    private final TimingCalls calls;
    private final Counters<KernelCounter> counters;
    private final ClockConverter system;
    private final Map<Integer, Clock> clocks = new HashMap<>();
    private final Map<Stamps, Use> uses = new HashMap<>();
    private long tracks;

    public TimeScale(TimingCalls calls, Counters<KernelCounter> counters) {
        this.calls = calls;
        this.counters = counters;
        // The kernel slews both of its clocks alike, so they differ only by steps.
        system = new ClockConverter(this::readSystemClock, false, counters);
    }

    public long nowNs() {
        return calls.monotonicNs();
    }

    /** The stamps of an interface; throws {@link KernelException} if hardware's are demanded and not to be had. */
    public Stamps open(String name, Timestamping wanted) {
        if (wanted == Timestamping.NONE) {
            return new Stamps(wanted, "none are needed", system, stamps -> {});
        }
        StampingHardware hardware = new StampingHardware(calls, name);
        if (wanted == Timestamping.SOFTWARE) {
            return software(hardware, "as configured");
        }
        try {
            return hardware(name, hardware);
        } catch (KernelException e) {
            if (wanted == Timestamping.AUTO) {
                return software(hardware, e.getMessage());
            }
            throw new KernelException(name + " cannot give hardware timestamps: " + e.getMessage()
                    + "; set `timestamps: auto` or `software`");
        }
    }

    public boolean hasHardware() {
        return !clocks.isEmpty();
    }

    /** Follows the hardware clocks, and undoes any narrowing of the interfaces' settings. */
    public void track() {
        clocks.values().forEach(clock -> clock.converter().track());
        if (++tracks % TRACKS_PER_SETTING_CHECK == 0) {
            uses.values().stream().filter(Use::watched).forEach(this::keepWide);
        }
    }

    private void keepWide(Use use) {
        try {
            if (use.hardware().widen()) {
                counters.increment(KernelCounter.HARDWARE_STAMPS_RESTORED);
                LOG.warn("{} stamps all packets again; give ptp4l `hwts_filter full`", use.name());
            }
        } catch (KernelException e) {
            LOG.warn("{} no longer stamps all packets: {}", use.name(), e.getMessage());
        }
    }

    private Stamps software(StampingHardware hardware, String reason) {
        String caveat = hardware.stampsTransmissionInSoftware() ? "" : "; the driver may not stamp what it sends";
        return new Stamps(Timestamping.SOFTWARE, reason + caveat, system, stamps -> {});
    }

    private Stamps hardware(String name, StampingHardware hardware) {
        int index = hardware.clockIndex();
        Clock clock = clocks.computeIfAbsent(index, this::openClock);
        try {
            hardware.widen();
        } catch (KernelException e) {
            closeIfUnused(index);
            throw e;
        }
        Stamps stamps =
                new Stamps(Timestamping.HARDWARE, "all packets, by /dev/ptp" + index, clock.converter(), closed -> {
                    uses.remove(closed);
                    closeIfUnused(index);
                });
        uses.put(stamps, new Use(name, hardware, hardware.isReadable(), index));
        return stamps;
    }

    private Clock openClock(int index) {
        HardwareClock device = new HardwareClock(calls, index, system);
        return new Clock(device, new ClockConverter(device, true, counters));
    }

    private void closeIfUnused(int index) {
        Clock unused = uses.values().stream().anyMatch(use -> use.clockIndex() == index) ? null : clocks.remove(index);
        if (unused != null) {
            unused.device().close();
        }
    }

    private boolean readSystemClock(Reading into) {
        long beforeNs = calls.monotonicNs();
        long realtimeNs = calls.realtimeNs();
        into.between(beforeNs, realtimeNs, calls.monotonicNs());
        return true;
    }
}
