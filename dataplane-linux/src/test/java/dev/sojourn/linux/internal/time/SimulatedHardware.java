package dev.sojourn.linux.internal.time;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.Message;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Interfaces and clocks behind the ioctls, on simulated time. It reads and writes the kernel's structures at offsets
 * taken from the headers' text, not from the layouts under test.
 */
final class SimulatedHardware implements TimingCalls {
    /** A clock that is {@code offsetNs} ahead and runs {@code ppm} fast. */
    static final class Clock {
        long offsetNs;
        double ppm;
        int bestRequest = Abi.PTP_SYS_OFFSET_EXTENDED;
        int opened;

        Clock(long offsetNs, double ppm) {
            this.offsetNs = offsetNs;
            this.ppm = ppm;
        }

        long at(long trueNs) {
            return offsetNs + trueNs + Math.round(trueNs * ppm / 1e6);
        }

        void changeRate(long trueNs, double newPpm) {
            long before = at(trueNs);
            ppm = newPpm;
            offsetNs += before - at(trueNs);
        }
    }

    /** An interface that can do everything, until a test says otherwise. */
    static final class Nic {
        int abilities = 0x5F;
        int clockIndex;
        int filters = 1 << Abi.HWTSTAMP_FILTER_ALL | 1 << PTP_FILTER;
        int[] setting = {0, Abi.HWTSTAMP_TX_OFF, Abi.HWTSTAMP_FILTER_NONE};
        int widestFilter = Abi.HWTSTAMP_FILTER_ALL;
        int refusal;
        boolean answers = true;
        int writes;
    }

    static final int PTP_FILTER = 12;

    final Clock system = new Clock(1_800_000_000_000_000_000L, 0);
    final List<Clock> clocks = new ArrayList<>();
    final Map<String, Nic> nics = new HashMap<>();
    long nowNs = 1_000_000_000;

    private final SplittableRandom random = new SplittableRandom(1);

    Nic add(String name, Clock clock) {
        if (!clocks.contains(clock)) {
            clocks.add(clock);
        }
        Nic nic = new Nic();
        nic.clockIndex = clocks.indexOf(clock);
        nics.put(name, nic);
        return nic;
    }

    /** What recvmsg gives for a frame with these stamps; 0 is none. */
    static Message stamped(long softwareNs, long hardwareNs) {
        Message message = new Message(Message.memory(1), 0);
        int at = message.setControl(Abi.SOL_SOCKET, Abi.SO_TIMESTAMPING, 48);
        writeTime(message.control(), at, softwareNs);
        writeTime(message.control(), at + 32, hardwareNs);
        return message;
    }

    @Override
    public long realtimeNs() {
        return system.at(monotonicNs());
    }

    @Override
    public long monotonicNs() {
        nowNs += 20;
        return nowNs;
    }

    @Override
    public int interfaceControl(String name, int request, MemorySegment data) {
        Nic nic = nics.get(name);
        if (request == Abi.SIOCETHTOOL) {
            if (!nic.answers) {
                return -Errno.EOPNOTSUPP;
            }
            assertThat(data.get(JAVA_INT, 0)).isEqualTo(Abi.ETHTOOL_GET_TS_INFO);
            data.set(JAVA_INT, 4, nic.abilities);
            data.set(JAVA_INT, 8, nic.clockIndex);
            data.set(JAVA_INT, 12, 0b111);
            data.set(JAVA_INT, 28, nic.filters);
            return 0;
        }
        if (request == Abi.SIOCSHWTSTAMP) {
            if (nic.refusal != 0) {
                return -nic.refusal;
            }
            nic.writes++;
            nic.setting = data.toArray(JAVA_INT);
            nic.setting[2] = nic.widestFilter;
        }
        data.copyFrom(MemorySegment.ofArray(nic.setting));
        return 0;
    }

    @Override
    public ClockDevice openClock(int index) {
        Clock clock = clocks.get(index);
        clock.opened++;
        return new ClockDevice() {
            @Override
            public int control(int request, MemorySegment data) {
                return request == clock.bestRequest ? read(clock, request, data) : -Errno.EOPNOTSUPP;
            }

            @Override
            public void close() {
                clock.opened--;
            }
        };
    }

    // A read across the bus takes about a microsecond, unevenly, and now and then is interrupted.
    private int read(Clock clock, int request, MemorySegment data) {
        if (request == Abi.PTP_SYS_OFFSET_PRECISE) {
            writeTime(data, 0, clock.at(nowNs));
            writeTime(data, 16, system.at(nowNs));
            return 0;
        }
        assertThat(data.asSlice(0, 16).toArray(JAVA_INT)).containsExactly(1, 0, 0, 0);
        writeTime(data, 16, system.at(nowNs));
        nowNs += random.nextInt(400, 600);
        writeTime(data, 32, clock.at(nowNs));
        nowNs += random.nextInt(400, 600) + (random.nextInt(10) == 0 ? 50_000 : 0);
        writeTime(data, 48, system.at(nowNs));
        return 0;
    }

    private static void writeTime(MemorySegment to, long offset, long timeNs) {
        to.set(JAVA_LONG, offset, timeNs / 1_000_000_000);
        to.set(JAVA_LONG, offset + 8, timeNs % 1_000_000_000);
    }
}
