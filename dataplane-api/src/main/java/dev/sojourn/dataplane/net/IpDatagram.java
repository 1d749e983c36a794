package dev.sojourn.dataplane.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.DefaultByteBufHolder;

/** What a raw IP channel reads and writes: the payload, without the IP header, and its envelope. */
public final class IpDatagram extends DefaultByteBufHolder {
    private final Envelope envelope;

    public IpDatagram(Envelope envelope, ByteBuf payload) {
        super(payload);
        this.envelope = envelope;
    }

    public Envelope envelope() {
        return envelope;
    }

    @Override
    public IpDatagram replace(ByteBuf payload) {
        return new IpDatagram(envelope, payload);
    }
}
