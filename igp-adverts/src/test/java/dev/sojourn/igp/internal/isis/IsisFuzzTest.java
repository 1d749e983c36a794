package dev.sojourn.igp.internal.isis;

import static dev.sojourn.igp.internal.isis.Samples.neighbor;
import static dev.sojourn.igp.internal.isis.Samples.system;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.Stream;

/** Frames, to a speaker whose adjacency is up. */
class IsisFuzzTest extends FuzzTarget {
    /** In the first step: the speaker has keys. */
    private static final int KEYED = 1;

    private static final int PDU = Ethernet.HEADER_LENGTH + 3;
    private static final String TE = Samples.addresses(1)
            + "03 04 00000001  04 08 00000001 00000002  0a 04 49989680  12 03 00000a  21 04 000000fa  28 01 40";

    private final Keyring keys = Samples.md5("secret");

    @Override
    protected List<byte[]> seeds() {
        SourceId lan = new SourceId(new SystemId(3), 1);
        Tlv subnet = Tlv.of(135, Hex.bytes("0000000a 18 0a0001"));
        Lsp two = Samples.lsp(
                system(2).fragment(0),
                1,
                Samples.routerId(2),
                neighbor(22, Samples.OWN.source(), ""),
                neighbor(22, system(3), TE),
                neighbor(222, lan, ""));
        Lsp three = Samples.lsp(system(3).fragment(0), 1, Samples.routerId(3), neighbor(22, system(2), ""), subnet);
        Lsp extended = Samples.lsp(system(9).fragment(0), 1, Samples.alias(3), neighbor(23, system(2), TE));
        Lsp pseudonode = Samples.lsp(lan.fragment(0), 1, neighbor(22, system(2), ""), neighbor(22, system(3), ""));
        List<LspEntry> entries =
                List.of(two.entry(), Samples.lsp(Samples.OWN, 7).entry());
        Snp complete = Snp.complete(Samples.ROUTER, entries).getFirst();
        Snp partial = Snp.partial(Samples.ROUTER, entries).getFirst();
        ThreeWay up = new ThreeWay(ThreeWay.State.UP, 5, Samples.NET.system(), 1);
        Hello hello = new Hello(3, Samples.ROUTER, 30, List.of("490001"), up);
        return List.of(
                seed(0, two.octets(), three.octets(), extended.octets(), pseudonode.octets()),
                seed(0, two.octets(), Samples.lsp(Samples.OWN, 7).octets(), two.withLifetime(0)),
                seed(0, complete.encode(Level.TWO, Keyring.NONE), partial.encode(Level.TWO, Keyring.NONE)),
                seed(0, hello.encode(Samples.ROUTER_ID, Keyring.NONE)),
                seed(KEYED, hello.encode(Samples.ROUTER_ID, keys), partial.encode(Level.TWO, keys)));
    }

    private static byte[] seed(int options, ByteBuf... pdus) {
        return FuzzStep.join(Stream.of(pdus)
                .map(pdu -> new FuzzStep(FuzzStep.REPAIR | options, LlcFrame.wrap(Samples.MAC, pdu)))
                .toList());
    }

    @Override
    protected void feed(byte[] input) {
        List<FuzzStep> steps = FuzzStep.split(input);
        boolean keyed = !steps.isEmpty() && steps.getFirst().has(KEYED);
        Bench bench = new Bench(Samples.settings(Level.TWO, keyed ? keys : Keyring.NONE)).up();
        bench.configure(Samples.link(1, true, RtmCapability.TWO_STEP));
        for (FuzzStep step : steps) {
            if (step.repairs(PDU + PduType.POINT_TO_POINT_HELLO.headerLength)) {
                repair(step.octets().slice(PDU, step.length() - PDU));
            }
            bench.speaker.receive(step.octets());
            bench.time.passSeconds(step.has(FuzzStep.WAIT) ? 6 : 0.5);
        }
        bench.speaker.status();
        bench.database.topology();
    }

    private static void repair(ByteBuf pdu) {
        for (PduType type : PduType.values()) {
            if (type.code == pdu.getByte(4) && pdu.isReadable(type.headerLength)) {
                pdu.setShort(type.lengthOffset(), pdu.readableBytes());
                if (type.isLsp()) {
                    pdu.setShort(Lsp.CHECKSUM_OFFSET, Lsp.checksum(pdu));
                }
            }
        }
    }

    @Override
    protected long overheadBytes() {
        return 1 << 20;
    }
}
