package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * ADSPEC: what the path so far can offer (RFC 2210 section 3.3).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |    Version 0, reserved    |       Overall length      |
 * +-------------+-------------+-------------+-------------+
 * |  Service 1  |  Break bit  |          8 words          |
 * +-------------+-------------+-------------+-------------+
 * | Parameter 4 |    Flags    |           1 word          |
 * +-------------+-------------+-------------+-------------+
 * |                      IS hop count                     |
 * +-------------+-------------+-------------+-------------+
 * //    Likewise 6 (bandwidth), 8 (latency), 10 (MTU)    //
 * +-------------+-------------+-------------+-------------+
 * //             Fragments of other services             //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 *
 * <p>The general parameters are read in any order and written in the order above, the only one that
 * some routers accept.
 *
 * @param broken the global break bit: some hop does not take part in RSVP
 * @param bandwidthEstimate in bytes a second
 * @param minLatencyUs unsigned
 * @param pathMtu in bytes; 0 from a sender that does not know it
 * @param serviceFragments the fragments after the general one, as received
 */
public record Adspec(
        boolean broken, int hopCount, float bandwidthEstimate, int minLatencyUs, int pathMtu, Octets serviceFragments)
        implements RsvpObject {

    private static final int GENERAL_SERVICE = 1;
    private static final int GENERAL_WORDS = 8;
    private static final int BREAK_BIT = 0x80;
    private static final int HOP_COUNT = 4;
    private static final int BANDWIDTH = 6;
    private static final int LATENCY = 8;
    private static final int MTU = 10;
    private static final Octets EMPTY_CONTROLLED_LOAD = Octets.fromHex("05000000");

    /** Checks that the fragments fill whole words. */
    public Adspec {
        Wire.wholeWords(serviceFragments.length(), "a fragment");
    }

    /** Returns the ADSPEC that an ingress sends over a link with this MTU. */
    public static Adspec initial(int mtu) {
        return new Adspec(false, 1, Float.POSITIVE_INFINITY, 0, mtu, EMPTY_CONTROLLED_LOAD);
    }

    /** Returns the ADSPEC to forward over a link with this MTU (RFC 2215 sections 3.2 and 3.5). */
    public Adspec afterHop(int mtu) {
        boolean lower = pathMtu == 0 || Integer.compareUnsigned(mtu, pathMtu) < 0;
        return new Adspec(
                broken, hopCount + 1, bandwidthEstimate, minLatencyUs, lower ? mtu : pathMtu, serviceFragments);
    }

    static Adspec read(WireReader in) throws MalformedObjectException {
        IntServ.readMessageHeader(in);
        int service = Wire.need(in, 4 + 4 * GENERAL_WORDS).readUnsignedByte();
        boolean broken = (in.readUnsignedByte() & BREAK_BIT) != 0;
        Wire.check(
                service == GENERAL_SERVICE && in.readUnsignedShort() == GENERAL_WORDS,
                "it does not begin with the general parameters");
        WireReader general = in.readSlice(4 * GENERAL_WORDS);
        return new Adspec(
                broken,
                parameter(general, HOP_COUNT),
                Float.intBitsToFloat(parameter(general, BANDWIDTH)),
                parameter(general, LATENCY),
                parameter(general, MTU),
                Octets.readAll(in));
    }

    private static int parameter(WireReader general, int id) throws MalformedObjectException {
        for (int at = 0; at < general.readableBytes(); at += 8) {
            if (general.peekUnsignedByte(at) == id && general.peekUnsignedShort(at + 2) == 1) {
                return general.peekInt(at + 4);
            }
        }
        throw new MalformedObjectException("general parameter " + id + " is missing");
    }

    @Override
    public int classNum() {
        return ObjectClass.ADSPEC.number();
    }

    @Override
    public int cType() {
        return 2;
    }

    @Override
    public int bodyLength() {
        return 8 + 4 * GENERAL_WORDS + serviceFragments.length();
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeInt(bodyLength() / 4 - 1);
        out.writeByte(GENERAL_SERVICE).writeByte(broken ? BREAK_BIT : 0).writeShort(GENERAL_WORDS);
        out.writeInt(HOP_COUNT << 24 | 1).writeInt(hopCount);
        out.writeInt(BANDWIDTH << 24 | 1).writeFloat(bandwidthEstimate);
        out.writeInt(LATENCY << 24 | 1).writeInt(minLatencyUs);
        out.writeInt(MTU << 24 | 1).writeInt(pathMtu);
        serviceFragments.write(out);
    }
}
