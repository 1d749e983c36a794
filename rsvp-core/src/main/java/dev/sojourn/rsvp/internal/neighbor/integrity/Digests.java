package dev.sojourn.rsvp.internal.neighbor.integrity;

import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Integrity;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpObject;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;

/** Computes keyed digests over encoded messages (RFC 2747 sections 4.1 and 4.2). */
final class Digests {
    private final Map<Key, Mac> macs = new HashMap<>();

    /** Appends the message with an INTEGRITY object in front of its own, and with a checksum. */
    void sign(RsvpMessage message, Key key, long sequence, ByteBuf out) {
        List<RsvpObject> objects = new ArrayList<>(message.objects().size() + 1);
        Octets blank = Octets.copyOf(new byte[key.algorithm().digestLength()]);
        objects.add(new Integrity(Integrity.HANDSHAKE, key.id(), sequence, blank));
        objects.addAll(message.objects());
        int start = out.writerIndex();
        RsvpCodec.encode(message.withObjects(objects), out);
        int digestAt = MessageHeader.LENGTH + Integrity.DIGEST_OFFSET;
        out.setBytes(
                start + digestAt, digest(key, ByteBufUtil.getBytes(out, start, out.writerIndex() - start), digestAt));
        RsvpCodec.updateChecksum(out, start);
    }

    /** Checks the digest over the bytes as they came, since encoding again could lose reserved bits. */
    boolean verify(ByteBuf bytes, Integrity integrity, Key key) {
        if (integrity.digest().length() != key.algorithm().digestLength()) {
            return false;
        }
        byte[] message = ByteBufUtil.getBytes(bytes);
        ByteBuffer view = ByteBuffer.wrap(message);
        int at = MessageHeader.LENGTH;
        while (message[at + 2] != integrity.classNum() || message[at + 3] != integrity.cType()) {
            at += Short.toUnsignedInt(view.getShort(at));
        }
        return MessageDigest.isEqual(
                digest(key, message, at + Integrity.DIGEST_OFFSET),
                integrity.digest().toByteArray());
    }

    void forgetKeys() {
        macs.clear();
    }

    private byte[] digest(Key key, byte[] message, int digestAt) {
        Arrays.fill(message, RsvpCodec.CHECKSUM_OFFSET, RsvpCodec.CHECKSUM_OFFSET + 2, (byte) 0);
        Arrays.fill(message, digestAt, digestAt + key.algorithm().digestLength(), (byte) 0);
        return macs.computeIfAbsent(key, Key::newMac).doFinal(message);
    }
}
