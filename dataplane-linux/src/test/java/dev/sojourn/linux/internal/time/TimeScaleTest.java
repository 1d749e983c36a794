package dev.sojourn.linux.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.time.SimulatedHardware.Clock;
import dev.sojourn.linux.internal.time.SimulatedHardware.Nic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeScaleTest {
    private static final long MS = 1_000_000;
    private static final long RESIDENCE_NS = 30 * MS;

    private final SimulatedHardware world = new SimulatedHardware();
    private final Counters<KernelCounter> counters = new Counters<>(KernelCounter.class);
    private final TimeScale scale = new TimeScale(world, counters);
    private final Clock fast = new Clock(1_700_000_037_000_000_000L, 80);
    private final Clock slow = new Clock(5_000, -45);
    private final Nic eth0 = world.add("eth0", fast);
    private long nextTrackNs = world.nowNs + TimeScale.TRACK_INTERVAL_MS * MS;

    @ParameterizedTest
    @ValueSource(ints = {Abi.PTP_SYS_OFFSET_PRECISE, Abi.PTP_SYS_OFFSET_EXTENDED, Abi.PTP_SYS_OFFSET})
    void residenceBetweenUnrelatedDriftingClocksIsRight(int request) {
        world.add("eth1", slow);
        fast.bestRequest = request;
        slow.bestRequest = request;
        assertResidences(open("eth0"), fast, open("eth1"), slow, 200);
        assertThat(counters.get(KernelCounter.CLOCK_STEPS)).isZero();
    }

    @Test
    void residenceFromAHardwareStampToASoftwareStampIsRight() {
        world.add("eth1", slow).abilities = 0x1A;
        assertResidences(open("eth0"), fast, open("eth1"), world.system, 150);
    }

    @Test
    void theNoiseOfReadingAClockStaysOutOfResidenceOnThatClock() {
        world.add("eth1", fast);
        assertResidences(open("eth0"), fast, open("eth1"), fast, 20);
        assertThat(fast.opened).isEqualTo(1);
    }

    @Test
    void aClockThatIsBeingSteeredIsFollowed() {
        world.add("eth1", slow);
        Stamps in = open("eth0");
        Stamps out = open("eth1");
        pass(1000 * MS);
        for (int i = 0; i < 200; i++) {
            fast.changeRate(world.nowNs, 80 + Math.sin(i / 10.0));
            assertThat(error(in, fast, out, slow))
                    .hasValueSatisfying(error -> assertThat(error).isBetween(-300L, 300L));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {20_000, -20_000, 15 * MS, -15 * MS, 3_000 * MS, -3_000 * MS, -37_000 * MS})
    void aStepLosesStampsButNeverFalsifiesThem(long stepNs) {
        world.add("eth1", slow).abilities = 0x1A;
        Stamps hardware = open("eth0");
        Stamps software = open("eth1");
        for (Clock stepped : List.of(fast, world.system)) {
            pass(2000 * MS);
            Stamps stamps = stepped == fast ? hardware : software;
            long takenNs = world.nowNs;
            Message queued = stamp(stepped);
            stepped.offsetNs += stepNs;
            for (int i = 0; i < 300; i++) {
                pass(i < 30 ? MS : 5 * MS);
                long converted = stamps.read(queued);
                if (converted != FramePort.NO_STAMP && i < 200) {
                    assertThat(converted).isCloseTo(takenNs, within(1000L));
                }
                error(hardware, fast, software, world.system, 0)
                        .ifPresent(error -> assertThat(error).isBetween(-400L, 400L));
            }
            assertThat(error(hardware, fast, software, world.system)).isPresent();
        }
        assertThat(counters.get(KernelCounter.CLOCK_STEPS)).isEqualTo(2);
    }

    @Test
    void aStepDoesNotHideInAnInterruptedReading() {
        Stamps stamps = open("eth0");
        for (int i = 0; i < 100; i++) {
            pass(1000 * MS);
            fast.offsetNs -= 10_000;
            assertThat(stamps.read(stamp(fast))).isEqualTo(FramePort.NO_STAMP);
        }
    }

    @Test
    void nothingIsConvertedBeforeTheClocksRateIsKnownOrIfItStandsStill() {
        Stamps stamps = open("eth0");
        assertThat(stamps.read(stamp(fast))).isEqualTo(FramePort.NO_STAMP);
        fast.changeRate(world.nowNs, -1e6);
        pass(1000 * MS);
        assertThat(stamps.read(stamp(fast))).isEqualTo(FramePort.NO_STAMP);
    }

    @Test
    void aSoftwareStampNeverStandsInForAMissingHardwareStamp() {
        Stamps stamps = open("eth0");
        pass(1000 * MS);
        assertThat(stamps.read(SimulatedHardware.stamped(world.realtimeNs(), 0)))
                .isEqualTo(FramePort.NO_STAMP);
        assertThat(stamps.read(new Message(Message.memory(1), 0))).isEqualTo(FramePort.NO_STAMP);
    }

    @Test
    void hardwareIsSetToStampAllPacketsAndAskedForRawStamps() {
        Stamps stamps = open("eth0");
        assertThat(eth0.setting).containsExactly(0, Abi.HWTSTAMP_TX_ON, Abi.HWTSTAMP_FILTER_ALL);
        assertThat(stamps.source()).isEqualTo(Timestamping.HARDWARE);
        assertThat(stamps.reason()).isEqualTo("all packets, by /dev/ptp0");
        assertThat(List.of(stamps.transmitFlags(), stamps.receiveFlags(), stamps.reportFlags()))
                .containsExactly(1, 4, 0x40);
    }

    @Test
    void anotherProgramsSettingIsOnlyWidenedAndStaysAfterwards() {
        int oneStepSync = 2;
        eth0.setting = new int[] {1, oneStepSync, SimulatedHardware.PTP_FILTER};
        open("eth0").close();
        open("eth0").close();
        assertThat(eth0.setting).containsExactly(1, oneStepSync, Abi.HWTSTAMP_FILTER_ALL);
        assertThat(eth0.writes).isEqualTo(1);
        assertThat(fast.opened).isZero();
    }

    @Test
    void aFilterThatAnotherProgramNarrowsIsWidenedAgain() {
        open("eth0");
        eth0.setting[2] = SimulatedHardware.PTP_FILTER;
        pass(1100 * MS);
        assertThat(eth0.setting[2]).isEqualTo(Abi.HWTSTAMP_FILTER_ALL);
        assertThat(counters.get(KernelCounter.HARDWARE_STAMPS_RESTORED)).isEqualTo(1);
    }

    @Test
    void autoFallsBackAndSaysWhyWhereHardwareIsAnError() {
        Map<String, Consumer<Nic>> faults = Map.of(
                "offers no hardware stamps", nic -> nic.abilities = 0x1A,
                "cannot ask the driver", nic -> nic.answers = false,
                "offers no clock", nic -> nic.clockIndex = -1,
                "only what it knows as PTP", nic -> nic.filters = 1 << SimulatedHardware.PTP_FILTER,
                "would not stamp all packets", nic -> nic.widestFilter = SimulatedHardware.PTP_FILTER,
                "CAP_NET_ADMIN", nic -> nic.refusal = Errno.EPERM);
        faults.forEach((reason, fault) -> {
            fault.accept(world.add("eth1", slow));
            assertThat(open("eth1").source()).isEqualTo(Timestamping.SOFTWARE);
            assertThat(open("eth1").reason()).contains(reason);
            assertThatThrownBy(() -> scale.open("eth1", Timestamping.HARDWARE))
                    .hasMessageContainingAll("eth1 cannot give hardware timestamps", reason, "timestamps: auto");
            assertThat(slow.opened).isZero();
        });
    }

    @Test
    void softwareLeavesTheHardwareAlone() {
        assertThat(scale.open("eth0", Timestamping.SOFTWARE).reason()).isEqualTo("as configured");
        assertThat(eth0.writes).isZero();
    }

    private Stamps open(String name) {
        return scale.open(name, Timestamping.AUTO);
    }

    private void assertResidences(Stamps in, Clock inClock, Stamps out, Clock outClock, long toleranceNs) {
        pass(1000 * MS);
        for (int i = 0; i < 500; i++) {
            assertThat(error(in, inClock, out, outClock))
                    .hasValueSatisfying(error -> assertThat(error).isBetween(-toleranceNs, toleranceNs));
        }
    }

    private Optional<Long> error(Stamps in, Clock inClock, Stamps out, Clock outClock) {
        return error(in, inClock, out, outClock, RESIDENCE_NS);
    }

    /** By how much a packet's measured stay differs from the true one; empty if a stamp was refused. */
    private Optional<Long> error(Stamps in, Clock inClock, Stamps out, Clock outClock, long stayNs) {
        long cameNs = world.nowNs;
        long receivedNs = in.read(stamp(inClock));
        pass(stayNs);
        long leftNs = world.nowNs;
        long sentNs = out.read(stamp(outClock));
        return receivedNs == FramePort.NO_STAMP || sentNs == FramePort.NO_STAMP
                ? Optional.empty()
                : Optional.of(sentNs - receivedNs - (leftNs - cameNs));
    }

    private Message stamp(Clock clock) {
        return SimulatedHardware.stamped(
                world.system.at(world.nowNs), clock == world.system ? 0 : clock.at(world.nowNs));
    }

    private void pass(long durationNs) {
        long endNs = world.nowNs + durationNs;
        for (; nextTrackNs <= endNs; nextTrackNs += TimeScale.TRACK_INTERVAL_MS * MS) {
            world.nowNs = Math.max(world.nowNs, nextTrackNs);
            scale.track();
        }
        world.nowNs = Math.max(world.nowNs, endNs);
    }
}
