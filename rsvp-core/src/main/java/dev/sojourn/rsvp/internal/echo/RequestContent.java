package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the TLVs of a request ask for.
 *
 * @param fec the LSP under test; absent if the FEC is of another protocol
 * @param hidden whether the outermost FEC is the Nil FEC, which turns validation off (RFC 8029 section 4.4.1)
 * @param copied the Pad TLVs to send back
 */
record RequestContent(
        Optional<RsvpFec> fec,
        boolean hidden,
        Optional<DownstreamMapping> mapping,
        int replyTos,
        List<EchoTlv> copied,
        List<EchoTlv> notUnderstood) {
    private static final int NIL_FEC = 16;

    static RequestContent read(ByteBuf in) throws MalformedEchoException {
        List<EchoTlv> fecs = new ArrayList<>();
        List<DownstreamMapping> mappings = new ArrayList<>();
        List<EchoTlv> copied = new ArrayList<>();
        List<EchoTlv> notUnderstood = new ArrayList<>();
        int tos = 0;
        for (EchoTlv tlv : EchoTlv.readAll(in)) {
            switch (tlv.type()) {
                case EchoTlv.TARGET_FEC_STACK ->
                    fecs.addAll(EchoTlv.readAll(tlv.value().asByteBuf()));
                case EchoTlv.DOWNSTREAM_DETAILED_MAPPING -> mappings.add(DownstreamMapping.read(tlv));
                case EchoTlv.REPLY_TOS -> tos = firstOctet(tlv);
                case EchoTlv.PAD -> {
                    if (firstOctet(tlv) == EchoTlv.COPY_PAD) {
                        copied.add(tlv);
                    }
                }
                default -> {
                    if (tlv.isMandatory() && tlv.type() != EchoTlv.VENDOR_ENTERPRISE_NUMBER) {
                        notUnderstood.add(tlv);
                    }
                }
            }
        }
        require(!fecs.isEmpty(), "there is no Target FEC Stack");
        require(mappings.size() <= 1, "there are several downstream mappings");
        EchoTlv top = fecs.getFirst();
        return new RequestContent(
                RsvpFec.read(top), top.type() == NIL_FEC, mappings.stream().findFirst(), tos, copied, notUnderstood);
    }

    private static int firstOctet(EchoTlv tlv) throws MalformedEchoException {
        require(tlv.value().length() > 0, "a TLV is empty");
        return tlv.value().asByteBuf().readUnsignedByte();
    }
}
