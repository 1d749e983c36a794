package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** PTP, NTP and RTM frames, at any port of an ingress, a transit node and an egress. */
class TimingFuzzTest extends FuzzTarget {
    private static final int NODE_BITS = 3;
    private static final int FROM_EAST = 4;
    private static final int LAST = 2;

    /** The Length of an RTM message under two labels, and what it counts from. */
    private static final int RTM_LENGTH = Ethernet.HEADER_LENGTH + 2 * LabelStackEntry.LENGTH + 14;

    private static final int RTM_VALUE = RTM_LENGTH + Short.BYTES;

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (Transport transport : Transport.values()) {
            addSeeds(seeds, Ptp.sync(1).over(transport), Ptp.followUp(1).over(transport));
            addSeeds(seeds, Ptp.oneStepSync(2).withTlv(4).over(transport));
            seeds.add(FuzzStep.join(
                    FuzzStep.of(LAST | FROM_EAST, Ptp.delayReq(3).over(transport)),
                    FuzzStep.of(0, Ptp.delayResp(3).over(transport))));
        }
        addSeeds(seeds, Ptp.general(0x0B).ethernet());
        addSeeds(seeds, Transport.udp("10.0.1.1", "10.0.6.2", 123, new byte[48]));
        return seeds;
    }

    /** The master's frames, and the RTM messages that the transit node and the egress get for them. */
    private static void addSeeds(List<byte[]> seeds, byte[]... frames) {
        seeds.add(FuzzStep.join(
                Stream.of(frames).map(frame -> FuzzStep.of(0, frame)).toList()));
        try (Chain chain = chain()) {
            chain.fromMaster(frames);
            seeds.add(FuzzStep.join(chain.labelled.stream()
                    .map(frame -> FuzzStep.of(FuzzStep.REPAIR | receiverOf(frame), frame))
                    .toList()));
        }
    }

    /** Node {@code i} takes label {@code 100 + i}. */
    private static int receiverOf(byte[] labelled) {
        return LabelStackEntry.label(ByteBuffer.wrap(labelled).getInt(Ethernet.HEADER_LENGTH)) - 100;
    }

    private static Chain chain() {
        return new Chain(RtmMode.ONE_STEP, RtmMode.TWO_STEP, RtmMode.TWO_STEP);
    }

    @Override
    protected void feed(byte[] input) {
        try (Chain chain = chain()) {
            for (FuzzStep step : FuzzStep.split(input)) {
                if (step.repairs(RTM_VALUE)) {
                    step.octets().setShort(RTM_LENGTH, step.length() - RTM_VALUE);
                }
                chain.arrive(
                        Math.min(step.options() & NODE_BITS, LAST),
                        step.has(FROM_EAST) ? FakeHost.EAST : FakeHost.WEST,
                        ByteBufUtil.getBytes(step.octets()));
                chain.run();
                chain.pass(step.has(FuzzStep.WAIT) ? Duration.ofSeconds(2) : Duration.ZERO);
            }
        }
    }

    @Override
    protected long overheadBytes() {
        return 1 << 20;
    }
}
