package dev.sojourn.igp.internal.ospf.lsa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.internal.capture.CapturedFrame;
import dev.sojourn.dataplane.internal.capture.IpPacket;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.testing.Captures;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBuf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real routers' LSAs must read as tshark reads them. */
class CapturedLsaTest {
    private static final int OSPF = 89;
    private static final int LINK_STATE_UPDATE = 4;
    private static final int OSPF_HEADER_LENGTH = 24;
    private static final List<String> FIELDS = List.of(
            "advrouter",
            "lsid_opaque_type",
            "lsa.router.linkid",
            "lsa.router.linkdata",
            "lsa.router.metric0",
            "mpls.routerid",
            "mpls.linkid",
            "mpls.local_addr",
            "mpls.te_metric",
            "mpls.linkcolor");

    private final Map<String, List<String>> values = new HashMap<>();

    @ParameterizedTest
    @ValueSource(strings = {"ospf-gmpls.pcap", "ospf-sr.pcapng", "ospf-sr2.pcapng", "mpls-te.cap"})
    void everyLsaOfACaptureDecodes(String name) throws Exception {
        Path capture = Captures.file(name);
        List<String> rows = new ArrayList<>();
        for (CapturedFrame frame : CaptureReader.readAll(capture)) {
            ByteBuf packet = frame.ip()
                    .filter(ip -> ip.protocol() == OSPF)
                    .map(IpPacket::payload)
                    .orElse(null);
            if (packet != null && packet.getByte(packet.readerIndex() + 1) == LINK_STATE_UPDATE) {
                rows.add(row(packet.skipBytes(OSPF_HEADER_LENGTH)));
            }
        }

        Stream<String> fields = FIELDS.stream().flatMap(field -> Stream.of("-e", "ospf." + field));
        String[] options = Stream.concat(Stream.of("-Y", "ospf.msg == 4", "-T", "fields"), fields)
                .toArray(String[]::new);
        assertThat(rows).isNotEmpty().isEqualTo(Pcap.tshark(capture, options));
    }

    private String row(ByteBuf update) throws MalformedException {
        values.clear();
        for (int count = update.readInt(); count > 0; count--) {
            LsaHeader header = LsaHeader.read(update);
            note("advrouter", header.router());
            note("lsid_opaque_type", header.type() == LsaHeader.AREA_OPAQUE ? header.opaqueType() : null);
            LsaBody.read(header, update, 200).ifPresent(this::note);
        }
        return FIELDS.stream()
                .map(field -> String.join(",", values.getOrDefault(field, List.of())))
                .collect(Collectors.joining("\t"));
    }

    private void note(LsaBody body) {
        if (body instanceof RouterLsa(List<RouterLsa.Entry> links)) {
            for (RouterLsa.Entry link : links) {
                note("lsa.router.linkid", link.key().id());
                note("lsa.router.linkdata", link.key().data());
                note("lsa.router.metric0", link.metric());
            }
        } else if (body instanceof TeLsa te) {
            note("mpls.routerid", te.routerAddress());
            for (LinkTlv link : te.links()) {
                Integer groups = link.attributes().adminGroups();
                note("mpls.linkid", link.id());
                link.local().addresses().forEach(address -> note("mpls.local_addr", address));
                note("mpls.te_metric", link.attributes().teMetric());
                note("mpls.linkcolor", groups == null ? null : "0x%08x".formatted(groups));
            }
        }
    }

    private void note(String field, Object value) {
        if (value != null) {
            values.computeIfAbsent(field, _ -> new ArrayList<>()).add(value.toString());
        }
    }
}
