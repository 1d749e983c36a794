package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.Style;
import dev.sojourn.rsvp.object.TimeValues;
import dev.sojourn.rsvp.object.TokenBucket;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the neighbours of a {@link Bench} send. The LSP runs from 192.0.2.1 in the west to 192.0.2.9 in the east. */
final class Messages {
    static final Session SESSION = new Session(ip("192.0.2.9"), 7, ip("192.0.2.1"));
    static final SenderTemplate SENDER = new SenderTemplate(ip("192.0.2.1"), 1);
    static final LspKey KEY = new LspKey(SESSION, SENDER);

    /** A session that ends at the node under test. */
    static final Session ENDING = new Session(ip("192.0.2.2"), 7, ip("192.0.2.1"));

    private Messages() {}

    static IpAddress ip(String text) {
        return IpAddress.parse(text);
    }

    /** A Path that passes from west to east. Each change replaces the object of its class, or is added. */
    static PathMessage path(RsvpObject... changes) {
        return with(
                new PathMessage(List.of(
                        SESSION,
                        new RsvpHop(ip("10.0.1.1"), 77),
                        new TimeValues(30_000),
                        ero("10.0.1.2", "10.0.2.2", "10.0.9.2"),
                        LabelRequest.IPV4,
                        attribute(7, 0),
                        SENDER,
                        tspec("0"),
                        Adspec.initial(1500),
                        rro("10.0.1.1"))),
                changes);
    }

    /** A Path that ends at the node under test. */
    static PathMessage endingPath(RsvpObject... changes) {
        return with(path(ENDING, ero("10.0.1.2")), changes);
    }

    /** The east's answer to {@link #path}. */
    static ResvMessage resv(RsvpObject... changes) {
        return with(
                new ResvMessage(List.of(
                        SESSION,
                        new RsvpHop(ip("10.0.2.2"), Bench.EAST),
                        new TimeValues(30_000),
                        Style.SHARED_EXPLICIT,
                        Flowspec.controlledLoad(TokenBucket.of(Bandwidth.ZERO, 1500)),
                        SENDER.toFilterSpec(),
                        label(500),
                        rro("10.0.2.2", "10.0.9.2"))),
                changes);
    }

    /** The east's answer to any Path. */
    static ResvMessage answer(PathMessage path, RsvpObject... changes) {
        return with(resv(path.session(), path.sender().toFilterSpec()), changes);
    }

    static PathErrMessage pathErr(PathMessage path, int flags, RsvpError error) {
        return path.errorReply(new ErrorSpec(ip("10.0.9.1"), flags, error));
    }

    static PathTearMessage pathTear(RsvpObject... changes) {
        return with(
                new PathTearMessage(List.of(SESSION, new RsvpHop(ip("10.0.1.1"), 77), SENDER, tspec("0"))), changes);
    }

    static ResvTearMessage resvTear(RsvpObject... changes) {
        return with(
                new ResvTearMessage(List.of(
                        SESSION,
                        new RsvpHop(ip("10.0.2.2"), Bench.EAST),
                        Style.SHARED_EXPLICIT,
                        SENDER.toFilterSpec())),
                changes);
    }

    static SessionAttribute attribute(int setup, int hold) {
        return new SessionAttribute(setup, hold, SessionAttribute.SE_STYLE_DESIRED, "red");
    }

    static SenderTspec tspec(String bandwidth) {
        return SenderTspec.of(TokenBucket.of(Bandwidth.parse(bandwidth), 1500));
    }

    static LabelObject label(int value) {
        return new LabelObject(new Label(value));
    }

    static Session tunnel(int tunnelId) {
        return new Session(SESSION.endpoint(), tunnelId, SESSION.extendedTunnelId());
    }

    static SenderTemplate sender(int lspId) {
        return new SenderTemplate(SENDER.sender(), lspId);
    }

    /** Hops such as {@code 10.0.1.2}, {@code 10.0.0.0/8} and {@code loose 192.0.2.9}. */
    static ExplicitRoute ero(String... hops) {
        return new ExplicitRoute(Stream.of(hops)
                .<ExplicitHop>map(hop -> {
                    IpPrefix prefix = IpPrefix.parse(hop.replace("loose ", ""));
                    return new ExplicitHop.Prefix(hop.startsWith("loose"), prefix.address(), prefix.length());
                })
                .toList());
    }

    static RecordRoute rro(String... addresses) {
        return new RecordRoute(Stream.of(addresses)
                .<RecordedItem>map(address -> new RecordedItem.Address(ip(address)))
                .toList());
    }

    static UnknownObject unknown(int classNum, int cType) {
        return new UnknownObject(classNum, cType, Octets.fromHex("01020304"));
    }

    @SuppressWarnings("unchecked") // A message keeps its type.
    static <M extends RsvpMessage> M with(M message, RsvpObject... changes) {
        List<RsvpObject> objects = new ArrayList<>(message.objects());
        for (RsvpObject change : changes) {
            int at = objects.stream().map(RsvpObject::classNum).toList().indexOf(change.classNum());
            if (at < 0) {
                objects.add(change);
            } else {
                objects.set(at, change);
            }
        }
        return (M) message.withObjects(objects);
    }

    @SuppressWarnings("unchecked") // A message keeps its type.
    static <M extends RsvpMessage> M plus(M message, RsvpObject... more) {
        return (M) message.withObjects(
                Stream.concat(message.objects().stream(), Stream.of(more)).toList());
    }

    @SuppressWarnings("unchecked") // A message keeps its type.
    static <M extends RsvpMessage> M without(M message, Class<? extends RsvpObject> type) {
        return (M) message.withObjects(message.objects().stream()
                .filter(object -> !type.isInstance(object))
                .toList());
    }
}
