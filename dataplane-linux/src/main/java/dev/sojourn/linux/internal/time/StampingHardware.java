package dev.sojourn.linux.internal.time;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import java.lang.foreign.MemorySegment;

/** What an interface's driver says that it can stamp (ETHTOOL_GET_TS_INFO), and the switch for it (SIOCSHWTSTAMP). */
final class StampingHardware {
    private static final int NEEDED =
            Abi.SOF_TIMESTAMPING_TX_HARDWARE | Abi.SOF_TIMESTAMPING_RX_HARDWARE | Abi.SOF_TIMESTAMPING_RAW_HARDWARE;
    private static final int TRANSMIT = Structs.offset(Structs.HWTSTAMP_CONFIG, "tx_type");
    private static final int FILTER = Structs.offset(Structs.HWTSTAMP_CONFIG, "rx_filter");

    private final TimingCalls calls;
    private final String name;
    private final int answer;
    private final MemorySegment abilities = Message.memory(Structs.ETHTOOL_TS_INFO.byteSize());

    StampingHardware(TimingCalls calls, String name) {
        this.calls = calls;
        this.name = name;
        abilities.set(JAVA_INT, 0, Abi.ETHTOOL_GET_TS_INFO);
        answer = calls.interfaceControl(name, Abi.SIOCETHTOOL, abilities);
    }

    boolean stampsTransmissionInSoftware() {
        return (ability("so_timestamping") & Abi.SOF_TIMESTAMPING_TX_SOFTWARE) != 0;
    }

    /** The N of the interface's /dev/ptpN; throws, with the reason, if its stamps are of no use for labelled frames. */
    int clockIndex() {
        KernelException.check(answer, "ask the driver what it can stamp");
        if ((ability("so_timestamping") & NEEDED) != NEEDED || (ability("tx_types") & 1 << Abi.HWTSTAMP_TX_ON) == 0) {
            throw new KernelException("the driver offers no hardware stamps");
        }
        if (ability("phc_index") < 0) {
            throw new KernelException("the driver offers no clock to read its stamps against");
        }
        if ((ability("rx_filters") & 1 << Abi.HWTSTAMP_FILTER_ALL) == 0) {
            throw new KernelException("the hardware stamps only what it knows as PTP, which labelled frames are not");
        }
        return ability("phc_index");
    }

    /**
     * Has all packets stamped, and says whether anything had to be changed. The setting is the device's, shared with
     * ptp4l and others, so it is only ever widened: their flags and a one-step transmit mode stay.
     */
    boolean widen() {
        MemorySegment config = Message.memory(Structs.HWTSTAMP_CONFIG.byteSize());
        boolean known = calls.interfaceControl(name, Abi.SIOCGHWTSTAMP, config) >= 0;
        if (isWide(config)) {
            return false;
        }
        if (config.get(JAVA_INT, TRANSMIT) == Abi.HWTSTAMP_TX_OFF) {
            config.set(JAVA_INT, TRANSMIT, Abi.HWTSTAMP_TX_ON);
        }
        config.set(JAVA_INT, FILTER, Abi.HWTSTAMP_FILTER_ALL);
        KernelException.check(calls.interfaceControl(name, Abi.SIOCSHWTSTAMP, config), "turn hardware stamps on");
        if (!isWide(config)) {
            throw new KernelException("the driver would not stamp all packets");
        }
        return known;
    }

    /** Whether the setting can be read back, and so watched. */
    boolean isReadable() {
        return calls.interfaceControl(name, Abi.SIOCGHWTSTAMP, Message.memory(Structs.HWTSTAMP_CONFIG.byteSize())) >= 0;
    }

    private static boolean isWide(MemorySegment config) {
        return config.get(JAVA_INT, TRANSMIT) != Abi.HWTSTAMP_TX_OFF
                && config.get(JAVA_INT, FILTER) == Abi.HWTSTAMP_FILTER_ALL;
    }

    private int ability(String field) {
        return abilities.get(JAVA_INT, Structs.offset(Structs.ETHTOOL_TS_INFO, field));
    }
}
