package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.gap.VirtualLan.Station;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Frames, to one channel that takes any message and one that wants a key. */
class GapFuzzTest extends FuzzTarget {
    private static final ChannelSettings KEYED = VirtualLan.settings(new GapSecurity(
            List.of(new GapKey(1, GapKey.Algorithm.HMAC_SHA_256, new byte[] {1, 2, 3})), Duration.ofSeconds(5), true));

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (ChannelSettings settings : List.of(VirtualLan.DEFAULTS, KEYED)) {
            VirtualLan lan = new VirtualLan();
            Station sender = lan.add(2, settings);
            lan.runFor(15);
            sender.channel.close();
            seeds.add(FuzzStep.join(sender.sent().stream()
                    .map(sent -> step(Optional.empty(), sent.bytes()))
                    .toList()));
        }
        List<GapTlv> control = List.of(
                GapTlv.SourceAddress.of(IpAddress.parse("2001:db8::2")),
                new GapTlv.Request(List.of(1, 9)),
                new GapTlv.Suppress(20, List.of(1)),
                new GapTlv.Flush());
        List<Element> elements =
                List.of(new Element(0, 0, control), new Element(9, 5, List.of(new GapTlv.Opaque(0, "40"))));
        GapMessage message = new GapMessage(1, NtpTime.of(VirtualLan.START), elements);
        seeds.add(FuzzStep.join(step(Optional.of(new Label(16)), GapMessageTest.encode(message))));
        return seeds;
    }

    private static FuzzStep step(Optional<Label> label, ByteBuf message) {
        return new FuzzStep(FuzzStep.REPAIR, new GapFrame(new MacAddress(2), label, message).to(GapFrame.DISCOVERY));
    }

    @Override
    protected void feed(byte[] input) {
        VirtualLan lan = new VirtualLan();
        List<Station> stations = List.of(lan.add(1, VirtualLan.DEFAULTS), new VirtualLan().add(1, KEYED));
        for (FuzzStep step : FuzzStep.split(input)) {
            GapFrame.read(step.octets()).ifPresent(frame -> {
                if (step.has(FuzzStep.REPAIR) && frame.message().isReadable(GapMessage.HEADER_LENGTH)) {
                    frame.message().setShort(2, frame.message().readableBytes());
                }
                stations.forEach(station -> station.channel.receive(frame.message(), frame.source()));
            });
            List<GapTlv> held = stations.getFirst().holds();
            held.forEach(GapTlv::fields);
            Advertisement.rtmCapability(held);
            lan.runFor(step.has(FuzzStep.WAIT) ? 10 : 0.1);
        }
    }
}
