package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import dev.sojourn.testing.Hex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A peer's stream from its OPEN on, through the session and the UPDATE parser into the TE database. */
class BgpFuzzTest extends FuzzTarget {
    /** In the first step: the peer is in another AS. */
    private static final int EXTERNAL = 1;

    private static final int LENGTH_OFFSET = 16;

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int options : List.of(0, EXTERNAL)) {
            Internet internet = new Internet();
            Internet.Router producer = internet.router(2).configure(peerAs(options), Internet.active(1, 65000));
            internet.router(1).configure(65000, Internet.passive(2, peerAs(options)));
            Sketch sketch = new Sketch()
                    .link(1, 2, Sketch.rtm(5).igpMetric(10).delayUs(250).reservable(Bandwidth.parse("10M")))
                    .lan(Map.of(2, Sketch.cost(1)));
            producer.database.replace(Source.ISIS, Samples.asIsis(sketch));
            internet.time.passSeconds(5);
            producer.database.replace(Source.ISIS, List.of());
            internet.time.passSeconds(5);
            producer.speaker.stop();
            List<String> sent = producer.ends.getFirst().sent;
            seeds.add(seed(options, sent.stream()));
            for (String message : sent.subList(2, sent.size())) {
                seeds.add(seed(options, Stream.of(sent.get(0), sent.get(1), message)));
            }
        }
        return seeds;
    }

    private static byte[] seed(int options, Stream<String> messages) {
        return FuzzStep.join(messages.map(message -> FuzzStep.of(FuzzStep.REPAIR | options, Hex.bytes(message)))
                .toList());
    }

    private static long peerAs(int options) {
        return (options & EXTERNAL) == 0 ? 65000 : 65001;
    }

    @Override
    protected void feed(byte[] input) {
        List<FuzzStep> steps = FuzzStep.split(input);
        long peerAs = peerAs(steps.isEmpty() ? 0 : steps.getFirst().options());
        Internet internet = new Internet();
        Internet.Router router = internet.router(1).configure(65000, Internet.passive(2, peerAs));
        Internet.End end = router.answer(2);
        for (FuzzStep step : steps) {
            if (step.repairs(MessageType.HEADER)) {
                step.octets().setShort(LENGTH_OFFSET, step.length());
            }
            end.listener.received(step.octets());
            internet.time.passSeconds(step.has(FuzzStep.WAIT) ? 40 : 1);
            router.database.topology();
        }
        router.speaker.status();
    }
}
