package dev.sojourn.benchmarks.load;

import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpObject;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * An encoded message that is made into that of any LSP by overwriting a few fields. The generator shares the machine
 * with the node that it measures, so it neither builds nor decodes messages.
 */
final class Template {
    /** Tunnel and LSP IDs have 16 bits, so further LSPs come from further senders. */
    private static final int LSPS_PER_SENDER = 50_000;

    private static final int NAME_DIGITS = 8;
    private static final int ABSENT = -1;

    private final ByteBuf bytes = Unpooled.buffer();
    private final int messageId;
    private final int session;
    private final int hop;
    private final int sender;
    private final int attribute;
    private final int label;

    Template(RsvpMessage message) {
        RsvpCodec.encode(message, bytes);
        messageId = bodyOf(ObjectClass.MESSAGE_ID, bytes);
        session = bodyOf(ObjectClass.SESSION, bytes);
        hop = bodyOf(ObjectClass.RSVP_HOP, bytes);
        sender = senderOf(bytes);
        attribute = bodyOf(ObjectClass.SESSION_ATTRIBUTE, bytes);
        label = bodyOf(ObjectClass.LABEL, bytes);
    }

    /** The message of an LSP, until the next call. LSPs are numbered from 0. */
    ByteBuf of(int lsp, int id) {
        int address = Traffic.FIRST_SENDER.bits() + lsp / LSPS_PER_SENDER;
        int number = lsp % LSPS_PER_SENDER + 1;
        bytes.setInt(session + 4, number).setInt(session + 8, address);
        bytes.setInt(sender, address).setInt(sender + 4, number);
        if (messageId != ABSENT) {
            bytes.setInt(messageId + 4, id);
        }
        if (label != ABSENT) {
            bytes.setInt(label, Traffic.FIRST_LABEL + lsp);
        }
        int nameEnd = attribute + 4 + "lsp-".length() + NAME_DIGITS;
        for (int i = 1, rest = lsp; attribute != ABSENT && i <= NAME_DIGITS; i++, rest /= 10) {
            bytes.setByte(nameEnd - i, '0' + rest % 10);
        }
        return bytes;
    }

    /** Sets the logical interface handle of the RSVP_HOP. */
    void setHandle(int handle) {
        bytes.setInt(hop + 4, handle);
    }

    /** The number of the LSP that a message is about. */
    static int lspOf(ByteBuf message) {
        int at = senderOf(message);
        return (message.getInt(at) - Traffic.FIRST_SENDER.bits()) * LSPS_PER_SENDER + message.getInt(at + 4) - 1;
    }

    /** Where the contents of a message's first object of a class begin; negative if it has none. */
    static int bodyOf(ObjectClass wanted, ByteBuf message) {
        for (int at = MessageHeader.LENGTH; at < message.writerIndex(); at += objectLength(message, at)) {
            if (message.getUnsignedByte(at + 2) == wanted.number()) {
                return at + RsvpObject.HEADER_LENGTH;
            }
        }
        return ABSENT;
    }

    static int objectLength(ByteBuf message, int at) {
        return Math.max(RsvpObject.HEADER_LENGTH, message.getUnsignedShort(at));
    }

    private static int senderOf(ByteBuf message) {
        int template = bodyOf(ObjectClass.SENDER_TEMPLATE, message);
        return template != ABSENT ? template : bodyOf(ObjectClass.FILTER_SPEC, message);
    }
}
