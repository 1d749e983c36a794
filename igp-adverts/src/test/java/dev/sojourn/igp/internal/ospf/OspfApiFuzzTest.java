package dev.sojourn.igp.internal.ospf;

import static dev.sojourn.igp.internal.ospf.Lsas.delete;
import static dev.sojourn.igp.internal.ospf.Lsas.extendedLink;
import static dev.sojourn.igp.internal.ospf.Lsas.lsa;
import static dev.sojourn.igp.internal.ospf.Lsas.message;
import static dev.sojourn.igp.internal.ospf.Lsas.pointToPoint;
import static dev.sojourn.igp.internal.ospf.Lsas.router;
import static dev.sojourn.igp.internal.ospf.Lsas.update;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import dev.sojourn.testing.Hex;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Messages from ospfd, through the session and the LSA parsers into the TE database. */
class OspfApiFuzzTest extends FuzzTarget {
    /** Where the LSA of an update starts, and where it has its length. */
    private static final int LSA = 20;

    private static final int LSA_LENGTH = LSA + 18;

    /** A Link TLV with the sub-TLVs of RFC 3630, 4203 and 7471. */
    private static final String TE_LINK = """
            0002 0058  0001 0001 01000000  0002 0004 c0000201  0003 0004 0a000102  0004 0004 0a000101
            0005 0004 0000000a  0007 0004 49989680  0009 0004 00000001  000b 0008 00000001 00000002
            001b 0004 000000fa  001d 0004 00000014  7fff 0000
            """;

    @Override
    protected List<byte[]> seeds() {
        String one = router(1, pointToPoint(1, 1, 2), "0a000202 0a000201 0200000a", "0a000100 ffffff00 0300000a");
        String two = router(2, pointToPoint(1, 2, 1), "0a000202 0a000202 0200000a");
        String rtm = extendedLink("08000001", 1, 2, 1, "40");
        return List.of(
                seed(update(0, one), update(0, two), update(0, rtm), delete(rtm)),
                seed(update(0, one), update(0, two), update(0, lsa(10, "01000001", 2, TE_LINK))),
                seed(update(0, one), update(0, two), update(0, lsa(2, "0a000202", 2, "ffffff00 c0000201 c0000202"))),
                seed(update(7, lsa(10, "01000000", 2, "0001 0004 c0000202")), message(10, 1, "00000000")));
    }

    private static byte[] seed(String... messages) {
        return FuzzStep.join(Stream.concat(Stream.of(message(10, 4, "00000000")), Stream.of(messages))
                .map(message -> FuzzStep.of(FuzzStep.REPAIR, Hex.bytes(message)))
                .toList());
    }

    @Override
    protected void feed(byte[] input) {
        Router router = new Router();
        OspfSession session = new OspfSession(200, new Counters<>(OspfCounter.class), router);
        long nowNs = 0;
        session.tick(nowNs);
        session.receive(ApiFrame.read(Hex.buffer(message(ApiFrame.ROUTER_ID, 3, "c0000201"))), nowNs);
        for (FuzzStep step : FuzzStep.split(input)) {
            if (step.repairs(LSA_LENGTH + Short.BYTES)) {
                step.octets().setShort(LSA_LENGTH, step.length() - LSA);
            }
            // Netty's frame decoder hands on nothing shorter.
            if (step.length() >= ApiFrame.HEADER_LENGTH) {
                session.receive(ApiFrame.read(step.octets()), nowNs);
            }
            nowNs += TimeUnit.SECONDS.toNanos(step.has(FuzzStep.WAIT) ? 15 : 1);
            session.tick(nowNs);
        }
        session.status();
    }

    private static final class Router implements OspfSession.Host {
        private final TeDatabase database = new TeDatabase(Sketch.id(1));

        Router() {
            database.setLocalLinks(List.of(Sketch.local(1, true, Sketch.rtm(1))));
        }

        @Override
        public void send(ApiFrame request) {
            request.encode();
        }

        @Override
        public boolean isOspfRunning() {
            return true;
        }

        @Override
        public List<LocalLink> localLinks() {
            return database.localLinks();
        }

        @Override
        public void learned(Ipv4Address ospfRouterId, List<Lsa> lsas) {
            database.replace(Source.OSPF, TopologyReader.read(lsas, ospfRouterId, Sketch.id(1)));
            database.topology();
        }

        @Override
        public void abort(String reason) {
            // What was read before the connection closed is still delivered.
        }
    }
}
