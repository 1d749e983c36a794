package dev.sojourn.igp.internal.bgp;

import com.google.common.collect.Comparators;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Node NLRI or a Link NLRI (RFC 9552 section 5.2). Two are equal when their octets are.
 *
 * <pre>
 * +----------+------------+----------+----------------+-------------+ - - - - - - -+- - - - - - - - - +
 * | type (2) | length (2) | protocol | identifier (8) | local (256) | remote (257) | link descriptors |
 * +----------+------------+----------+----------------+-------------+ - - - - - - -+- - - - - - - - - +
 * </pre>
 *
 * @param remote null for a node
 * @param descriptors every other TLV, known or not
 */
record Nlri(NodeDescriptor local, @Nullable NodeDescriptor remote, List<Tlv> descriptors) {
    /** Several times the longest in use. With the limit on their number, it bounds what a peer can make us hold. */
    static final int MAX_LENGTH = 512;

    private static final int NODE = 1;
    private static final int LINK = 2;
    private static final int LOCAL_NODE = 256;
    private static final int REMOTE_NODE = 257;

    /** Section 5.1. A buffer compares its octets as unsigned numbers. */
    private static final Comparator<Tlv> CANONICAL =
            Comparator.comparingInt(Tlv::type).thenComparingInt(Tlv::length).thenComparing(tlv -> tlv.value());

    static Nlri node(NodeDescriptor node) {
        return new Nlri(node, null, List.of());
    }

    /** Empty for prefixes and unknown types, which paths have no use for. */
    static Optional<Nlri> read(Tlv nlri) throws MalformedException {
        if (nlri.type() != NODE && nlri.type() != LINK) {
            return Optional.empty();
        }
        if (nlri.length() > MAX_LENGTH) {
            throw new MalformedException("an NLRI has " + nlri.length() + " octets; the limit is " + MAX_LENGTH);
        }
        // A copy, so that a stored NLRI does not keep the whole message alive.
        ByteBuf in = Unpooled.wrappedBuffer(ByteBufUtil.getBytes(nlri.value()));
        ByteBuf header = MalformedException.take(in, 1 + Long.BYTES, "an NLRI header");
        int protocol = header.readUnsignedByte();
        long instance = header.readLong();
        List<Tlv> tlvs = TlvFormat.WIDE.read(in);
        if (!Comparators.isInOrder(tlvs, CANONICAL)) {
            throw new MalformedException("the TLVs of an NLRI are out of order");
        }
        NodeDescriptor local = NodeDescriptor.read(protocol, instance, remove(tlvs, LOCAL_NODE));
        NodeDescriptor remote =
                nlri.type() == LINK ? NodeDescriptor.read(protocol, instance, remove(tlvs, REMOTE_NODE)) : null;
        LinkTlvs.BGP_LS.readStrictly(tlvs);
        return Optional.of(new Nlri(local, remote, List.copyOf(tlvs)));
    }

    private static Tlv remove(List<Tlv> tlvs, int type) throws MalformedException {
        for (int i = 0; i < tlvs.size(); i++) {
            if (tlvs.get(i).type() == type) {
                return tlvs.remove(i);
            }
        }
        throw new MalformedException("an NLRI lacks TLV " + type);
    }

    ByteBuf encode() {
        List<Tlv> tlvs = new ArrayList<>();
        tlvs.add(new Tlv(LOCAL_NODE, TlvFormat.WIDE.encode(local.tlvs())));
        if (remote != null) {
            tlvs.add(new Tlv(REMOTE_NODE, TlvFormat.WIDE.encode(remote.tlvs())));
        }
        tlvs.addAll(descriptors);
        ByteBuf value = Unpooled.buffer()
                .writeByte(local.protocol())
                .writeLong(local.instance())
                .writeBytes(TlvFormat.WIDE.encode(tlvs));
        return TlvFormat.WIDE.encode(List.of(new Tlv(remote == null ? NODE : LINK, value)));
    }
}
