package dev.sojourn.benchmarks.load;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.Style;
import dev.sojourn.rsvp.object.TimeValues;
import dev.sojourn.rsvp.object.TokenBucket;
import dev.sojourn.rtm.internal.signal.RtmSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The kind of LSP that the generator signals, and the messages of the first. Each has a name, a strict ERO, an RRO and
 * 10 kbit/s, and runs from H through T to Z.
 */
public enum Traffic {
    /** RFC 3209 alone, which any router takes. */
    PLAIN,
    /** With the RTM_SET flag and TLV, and recorded labels. */
    RTM,
    /** With MESSAGE_ID, acknowledgements and summary refresh. */
    REFRESH_REDUCTION;

    /** The refresh interval of the generator, which is the daemon's default too. */
    public static final Duration REFRESH_INTERVAL = Duration.ofSeconds(30);

    static final Ipv4Address HEAD = Ipv4Address.parse("10.0.1.1");
    static final Ipv4Address TRANSIT_TO_HEAD = Ipv4Address.parse("10.0.1.2");
    static final Ipv4Address TRANSIT_TO_TAIL = Ipv4Address.parse("10.0.2.1");
    static final Ipv4Address TAIL = Ipv4Address.parse("10.0.2.2");
    static final Ipv4Address FIRST_SENDER = Ipv4Address.parse("198.18.0.1");
    static final Ipv4Address EGRESS = Ipv4Address.parse("192.0.2.3");
    static final int EPOCH = 1;
    static final int FIRST_LABEL = 100_000;

    private static final int MTU = 1500;
    private static final Session SESSION = new Session(EGRESS, 1, FIRST_SENDER);
    private static final SenderTemplate SENDER = new SenderTemplate(FIRST_SENDER, 1);
    private static final TimeValues TIME_VALUES = new TimeValues(REFRESH_INTERVAL.toMillis());
    private static final TokenBucket BUCKET = TokenBucket.of(new Bandwidth(10_000), MTU);
    private static final LspAttributes RTM_FLAG = LspAttributes.EMPTY.withFlag(RtmSet.FLAG, true);

    /** The Path that H sends. */
    public RsvpMessage path() {
        int flags = SessionAttribute.SE_STYLE_DESIRED | (this == RTM ? SessionAttribute.LABEL_RECORDING_DESIRED : 0);
        List<RsvpObject> objects = new ArrayList<>(List.of(
                SESSION,
                new RsvpHop(HEAD, 1),
                TIME_VALUES,
                new ExplicitRoute(List.of(
                        ExplicitHop.strict(TRANSIT_TO_HEAD), ExplicitHop.strict(TAIL), ExplicitHop.strict(EGRESS))),
                LabelRequest.IPV4,
                new SessionAttribute(7, 7, flags, "lsp-00000000")));
        if (this == RTM) {
            objects.add(RTM_FLAG);
        }
        objects.addAll(List.of(
                SENDER,
                SenderTspec.of(BUCKET),
                Adspec.initial(MTU),
                new RecordRoute(List.of(new RecordedItem.Address(HEAD)))));
        return numbered(MessageType.PATH, objects);
    }

    /** The Resv with which Z answers. */
    public RsvpMessage resv() {
        Label label = new Label(FIRST_LABEL);
        List<RsvpObject> objects = new ArrayList<>(List.of(
                SESSION,
                new RsvpHop(TAIL, 1),
                TIME_VALUES,
                Style.SHARED_EXPLICIT,
                Flowspec.controlledLoad(BUCKET),
                SENDER.toFilterSpec(),
                new LabelObject(label)));
        if (this == RTM) {
            // RFC 8169 section 4.4.1: a word of flags, then Z's address as a sub-TLV.
            AttributeTlv set = new AttributeTlv.Opaque(RtmSet.TYPE, Octets.fromHex("00000000 01080000 0a000202"));
            objects.add(new LspAttributes(List.of(RTM_FLAG.tlvs().getFirst(), set)));
            objects.add(
                    new RecordRoute(List.of(new RecordedItem.Address(TAIL), new RecordedItem.RecordedLabel(label))));
        } else {
            objects.add(new RecordRoute(List.of(new RecordedItem.Address(TAIL))));
        }
        return numbered(MessageType.RESV, objects);
    }

    RsvpMessage pathTear() {
        return numbered(
                MessageType.PATH_TEAR,
                List.of(SESSION, new RsvpHop(HEAD, 1), SENDER, SenderTspec.of(BUCKET), Adspec.initial(MTU)));
    }

    MessageHeader header() {
        return this == REFRESH_REDUCTION
                ? new MessageHeader(MessageHeader.REFRESH_REDUCTION_CAPABLE, MessageHeader.DEFAULT.sendTtl())
                : MessageHeader.DEFAULT;
    }

    private RsvpMessage numbered(MessageType type, List<RsvpObject> objects) {
        List<RsvpObject> all = new ArrayList<>(objects);
        if (this == REFRESH_REDUCTION) {
            all.addFirst(new MessageId(MessageId.ACK_DESIRED, EPOCH, 0));
        }
        return type.create(header(), all);
    }
}
