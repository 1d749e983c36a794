package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads one UPDATE, and answers each error as mildly as RFC 7606 and RFC 9552 section 8.2.2 allow. */
final class UpdateReader {
    private static final Set<Integer> NEXT_HOP_LENGTHS = Set.of(4, 16, 32);
    private static final int MAX_ORIGIN = 2;
    private static final int MAX_SEGMENT_TYPE = 4;

    private final Peering peering;
    private final BiConsumer<BgpCounter, String> faults;
    private final Set<Integer> seen = new HashSet<>();
    private final Set<PathAttribute> present = EnumSet.noneOf(PathAttribute.class);
    private final List<Nlri> withdrawn = new ArrayList<>();
    private final List<Nlri> announced = new ArrayList<>();
    private LinkStateAttribute linkState = LinkStateAttribute.NONE;
    private @Nullable String withdrawalCause;
    private boolean hasReachableNlri;
    private boolean looped;

    private UpdateReader(Peering peering, BiConsumer<BgpCounter, String> faults) {
        this.peering = peering;
        this.faults = faults;
    }

    /**
     * Reads the body of a message.
     *
     * @param faults hears of each error that the session survives
     */
    static Update read(ByteBuf body, Peering peering, BiConsumer<BgpCounter, String> faults) throws SessionError {
        return new UpdateReader(peering, faults).read(body);
    }

    private Update read(ByteBuf body) throws SessionError {
        ByteBuf attributes;
        try {
            checkIpv4Prefixes(lengthPrefixed(body, "Withdrawn Routes"));
            attributes = lengthPrefixed(body, "Path Attributes");
        } catch (MalformedException e) {
            throw new SessionError(ErrorCode.MALFORMED_ATTRIBUTE_LIST, e.getMessage());
        }
        hasReachableNlri = body.isReadable();
        checkIpv4Prefixes(body);
        try {
            while (attributes.isReadable()) {
                readAttribute(attributes);
            }
        } catch (MalformedException e) {
            withdrawalCause = e.getMessage();
        }
        return conclude();
    }

    private Update conclude() throws SessionError {
        boolean complete = present.contains(PathAttribute.ORIGIN) && present.contains(PathAttribute.AS_PATH);
        if (withdrawalCause == null && hasReachableNlri && !complete) {
            withdrawalCause = "ORIGIN or AS_PATH is missing";
        }
        if (withdrawalCause != null) {
            if (!hasReachableNlri) {
                // RFC 7606 section 5.2: the routes to withdraw may lie in what could not be read.
                throw new SessionError(ErrorCode.MALFORMED_ATTRIBUTE_LIST, withdrawalCause);
            }
            faults.accept(BgpCounter.UPDATES_TREATED_AS_WITHDRAW, withdrawalCause);
        } else if (looped) {
            faults.accept(BgpCounter.UPDATES_LOOPED, "the routes have been through this router or its AS");
        } else {
            return new Update(withdrawn, announced, linkState);
        }
        withdrawn.addAll(announced);
        return new Update(withdrawn, List.of(), LinkStateAttribute.NONE);
    }

    private void readAttribute(ByteBuf in) throws MalformedException, SessionError {
        int start = in.readerIndex();
        ByteBuf header = MalformedException.take(in, 2, "an attribute header");
        int flags = header.readUnsignedByte();
        int code = header.readUnsignedByte();
        PathAttribute attribute = PathAttribute.of(code);
        ByteBuf value = (flags & PathAttribute.Flags.EXTENDED_LENGTH) != 0
                ? lengthPrefixed(in, "attribute " + code)
                : MalformedException.take(
                        in, MalformedException.take(in, 1, "a length").readUnsignedByte(), "attribute " + code);
        ByteBuf whole = in.slice(start, in.readerIndex() - start);
        if (!seen.add(code)) {
            if (attribute != null && attribute.carriesNlri()) {
                throw new SessionError(ErrorCode.MALFORMED_ATTRIBUTE_LIST, attribute + " comes twice");
            }
            faults.accept(BgpCounter.ATTRIBUTES_DISCARDED, "attribute " + code + " comes twice");
        } else if (attribute == null) {
            if ((flags & PathAttribute.Flags.OPTIONAL) == 0) {
                throw new SessionError(ErrorCode.UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE, "attribute " + code, whole);
            }
        } else if (attribute.isInternalOnly() && !peering.isInternal()) {
            faults.accept(BgpCounter.ATTRIBUTES_DISCARDED, attribute + " comes from another AS");
        } else {
            readKnown(attribute, flags, value, whole);
        }
    }

    private void readKnown(PathAttribute attribute, int flags, ByteBuf value, ByteBuf whole) throws SessionError {
        boolean flagsRight = attribute.hasFlags(flags);
        try {
            if (!flagsRight) {
                throw new MalformedException("its flags are 0x%02x".formatted(flags));
            }
            if (!attribute.allowsLength(value.readableBytes(), peering.fourOctetAs())) {
                throw new MalformedException("it has " + value.readableBytes() + " octets");
            }
            readValue(attribute, value);
            present.add(attribute);
        } catch (MalformedException e) {
            String cause = attribute + ": " + e.getMessage();
            if (attribute.carriesNlri()) {
                throw new SessionError(ErrorCode.OPTIONAL_ATTRIBUTE_ERROR, cause, whole);
            } else if (flagsRight && attribute.isDiscardable()) {
                faults.accept(BgpCounter.ATTRIBUTES_DISCARDED, cause);
            } else {
                withdrawalCause = cause;
            }
        }
    }

    private void readValue(PathAttribute attribute, ByteBuf value) throws MalformedException {
        switch (attribute) {
            case ORIGIN -> {
                if (value.getUnsignedByte(0) > MAX_ORIGIN) {
                    throw new MalformedException("value " + value.getUnsignedByte(0) + " is undefined");
                }
            }
            case AS_PATH -> looped |= holdsLocalAs(value, peering.fourOctetAs() ? Integer.BYTES : Short.BYTES);
            case AS4_PATH -> looped |= !peering.fourOctetAs() && holdsLocalAs(value, Integer.BYTES);
            case ORIGINATOR_ID ->
                looped |= Ipv4Address.read(value).equals(peering.local().identifier());
            case MP_REACH_NLRI -> readReachable(value);
            case MP_UNREACH_NLRI -> {
                if (isLinkState(value)) {
                    readNlri(value, withdrawn);
                }
            }
            case LINK_STATE -> linkState = LinkStateAttribute.read(value);
            default -> {}
        }
    }

    private boolean holdsLocalAs(ByteBuf path, int width) throws MalformedException {
        boolean found = false;
        while (path.isReadable()) {
            ByteBuf header = MalformedException.take(path, 2, "a segment header");
            int type = header.readUnsignedByte();
            int count = header.readUnsignedByte();
            if (type == 0 || type > MAX_SEGMENT_TYPE || count == 0) {
                throw new MalformedException("a segment has type " + type + " and length " + count);
            }
            ByteBuf numbers = MalformedException.take(path, count * width, "a segment");
            while (numbers.isReadable()) {
                long as = width == Integer.BYTES ? numbers.readUnsignedInt() : numbers.readUnsignedShort();
                found |= as == peering.local().as();
            }
        }
        return found;
    }

    private void readReachable(ByteBuf value) throws MalformedException {
        boolean linkStateFamily = isLinkState(value);
        int nextHop = MalformedException.take(value, 1, "the next hop's length").readUnsignedByte();
        if (linkStateFamily && !NEXT_HOP_LENGTHS.contains(nextHop)) {
            throw new MalformedException("the next hop has " + nextHop + " octets");
        }
        MalformedException.take(value, nextHop + 1, "the next hop");
        hasReachableNlri |= value.isReadable();
        if (linkStateFamily) {
            readNlri(value, announced);
        }
    }

    private void readNlri(ByteBuf in, List<Nlri> into) throws MalformedException {
        for (Tlv tlv : TlvFormat.WIDE.read(in)) {
            try {
                Nlri.read(tlv).ifPresent(into::add);
            } catch (MalformedException e) {
                faults.accept(BgpCounter.NLRI_DISCARDED, e.getMessage());
            }
        }
    }

    private static boolean isLinkState(ByteBuf in) throws MalformedException {
        ByteBuf family = MalformedException.take(in, 3, "the address family");
        return family.readUnsignedShort() == Update.AFI && family.readUnsignedByte() == Update.SAFI;
    }

    /** IPv4 routes were not asked for and are ignored, but a broken list means a broken message (section 5.3). */
    private static void checkIpv4Prefixes(ByteBuf in) throws SessionError {
        while (in.isReadable()) {
            int length = in.readUnsignedByte();
            int octets = Math.ceilDiv(length, Byte.SIZE);
            if (length > Integer.SIZE || octets > in.readableBytes()) {
                throw new SessionError(ErrorCode.INVALID_NETWORK_FIELD, "an IPv4 prefix of length " + length);
            }
            in.skipBytes(octets);
        }
    }

    private static ByteBuf lengthPrefixed(ByteBuf in, String what) throws MalformedException {
        return MalformedException.take(
                in, MalformedException.take(in, Short.BYTES, what).readUnsignedShort(), what);
    }
}
