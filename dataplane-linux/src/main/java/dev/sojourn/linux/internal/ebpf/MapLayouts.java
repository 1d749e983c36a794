package dev.sojourn.linux.internal.ebpf;

import static java.lang.foreign.MemoryLayout.sequenceLayout;
import static java.lang.foreign.MemoryLayout.structLayout;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.forward.Change;
import dev.sojourn.linux.internal.forward.Table;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Structs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The structures of forwarder.h, and forwarding entries as they are written into them. */
final class MapLayouts {
    static final StructLayout NEXT_HOP = addressed("next_hop", "ifindex");
    static final StructLayout PREFIX = addressed("prefix", "length");
    static final StructLayout ADJACENCY = structLayout(
                    sequenceLayout(12, JAVA_BYTE).withName("addresses"), JAVA_INT.withName("mtu"))
            .withName("adjacency");
    static final StructLayout ENTRY = structLayout(
                    JAVA_LONG.withName("packets"),
                    JAVA_LONG.withName("bytes"),
                    NEXT_HOP.withName("next_hop"),
                    sequenceLayout(Table.MAX_LABELS, JAVA_INT).withName("labels"),
                    JAVA_SHORT.withName("label_count"),
                    JAVA_SHORT.withName("prefix_length"),
                    JAVA_INT.withName("mtu"))
            .withName("entry");

    private static final int VERSION = Structs.offset(NEXT_HOP, "version");
    private static final int ADDRESS = Structs.offset(NEXT_HOP, "address");
    private static final int HOP = Structs.offset(ENTRY, "next_hop");
    private static final int LABELS = Structs.offset(ENTRY, "labels");
    private static final int LABEL_COUNT = Structs.offset(ENTRY, "label_count");
    private static final int PREFIX_LENGTH = Structs.offset(ENTRY, "prefix_length");
    private static final int MTU = Structs.offset(ENTRY, "mtu");

    private MapLayouts() {}

    static void writeNextHop(MemorySegment to, NextHop hop) {
        writeAddressed(to, hop.interfaceIndex(), hop.address());
    }

    static NextHop readNextHop(MemorySegment from) {
        return new NextHop(from.get(JAVA_INT, 0), readAddress(from));
    }

    /** The next hop in an entry; null for a pop. */
    static @Nullable NextHop nextHopOf(MemorySegment entry) {
        return entry.get(JAVA_INT, HOP) == 0 ? null : readNextHop(entry.asSlice(HOP));
    }

    static void writeAdjacency(MemorySegment to, MacAddress neighbor, Link link) {
        ByteBuf addresses = Unpooled.wrappedBuffer(to.asByteBuffer()).clear();
        neighbor.write(addresses);
        link.mac().write(addresses);
        to.set(JAVA_INT, Structs.offset(ADJACENCY, "mtu"), link.mtu());
    }

    static MacAddress neighborOf(MemorySegment adjacency) {
        return MacAddress.read(Unpooled.wrappedBuffer(adjacency.asByteBuffer()));
    }

    static void writeKey(MemorySegment to, ForwardingEntry entry) {
        if (Change.key(entry) instanceof IpPrefix prefix) {
            writeAddressed(to, Integer.SIZE + prefix.length(), prefix.address());
        } else {
            to.set(JAVA_INT, 0, ((Label) Change.key(entry)).value());
        }
    }

    /** Writes all of an entry but its counters, which go on from what {@code to} holds if {@code counted}. */
    static void writeEntry(MemorySegment to, ForwardingEntry entry, boolean counted) {
        to.asSlice(counted ? HOP : 0).fill((byte) 0);
        NextHop hop = Change.nextHop(entry);
        if (hop != null) {
            writeNextHop(to.asSlice(HOP, NEXT_HOP.byteSize()), hop);
        }
        List<Label> labels = Change.labels(entry);
        for (int i = 0; i < labels.size(); i++) {
            to.set(JAVA_INT, LABELS + (long) i * Integer.BYTES, labels.get(i).value());
        }
        to.set(JAVA_SHORT, LABEL_COUNT, (short) labels.size());
        if (entry instanceof Push push) {
            to.set(JAVA_SHORT, PREFIX_LENGTH, (short) push.prefix().length());
            to.set(JAVA_INT, MTU, push.mtu());
        }
    }

    /** Whether the entry that a lookup of this prefix gave is the prefix's own. */
    static boolean isOf(MemorySegment entry, IpPrefix prefix) {
        return entry.get(JAVA_SHORT, PREFIX_LENGTH) == prefix.length();
    }

    static ForwardingEntry readLabelEntry(MemorySegment key, MemorySegment entry) {
        Label in = new Label(key.get(JAVA_INT, 0));
        NextHop hop = nextHopOf(entry);
        return hop == null ? new ForwardingEntry.Pop(in) : new ForwardingEntry.Swap(in, readLabels(entry), hop);
    }

    static Push readPush(MemorySegment key, MemorySegment entry) {
        IpPrefix prefix = new IpPrefix(readAddress(key), key.get(JAVA_INT, 0) - Integer.SIZE);
        return new Push(prefix, readLabels(entry), readNextHop(entry.asSlice(HOP)), entry.get(JAVA_INT, MTU));
    }

    static Forwarder.Traffic readTraffic(MemorySegment entry) {
        return new Forwarder.Traffic(
                entry.get(JAVA_LONG, Structs.offset(ENTRY, "packets")),
                entry.get(JAVA_LONG, Structs.offset(ENTRY, "bytes")));
    }

    private static List<Label> readLabels(MemorySegment entry) {
        return IntStream.range(0, entry.get(JAVA_SHORT, LABEL_COUNT))
                .mapToObj(i -> new Label(entry.get(JAVA_INT, LABELS + (long) i * Integer.BYTES)))
                .toList();
    }

    private static void writeAddressed(MemorySegment to, int first, IpAddress address) {
        to.fill((byte) 0).set(JAVA_INT, 0, first);
        to.set(JAVA_INT, VERSION, address instanceof Ipv4Address ? 4 : 6);
        Addresses.write(to, ADDRESS, address);
    }

    private static IpAddress readAddress(MemorySegment from) {
        return Addresses.read(from, ADDRESS, from.get(JAVA_INT, VERSION) == 4 ? 4 : 16);
    }

    private static StructLayout addressed(String name, String first) {
        return structLayout(
                        JAVA_INT.withName(first),
                        JAVA_INT.withName("version"),
                        sequenceLayout(16, JAVA_BYTE).withName("address"))
                .withName(name);
    }
}
