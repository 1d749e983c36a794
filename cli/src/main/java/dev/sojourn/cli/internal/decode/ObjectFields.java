package dev.sojourn.cli.internal.decode;

import static java.lang.Integer.toUnsignedLong;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.UnsignedLong;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.AttributesObject;
import dev.sojourn.rsvp.object.Capability;
import dev.sojourn.rsvp.object.Challenge;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.Integrity;
import dev.sojourn.rsvp.object.InvalidObject;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.MessageIdList;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.PolicyData;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecoveryLabel;
import dev.sojourn.rsvp.object.RestartCap;
import dev.sojourn.rsvp.object.ResvConfirm;
import dev.sojourn.rsvp.object.ReverseLsp;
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
import dev.sojourn.speaker.internal.document.Json;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** The fields of each RSVP object. */
final class ObjectFields {
    private ObjectFields() {}

    static ArrayNode of(List<RsvpObject> objects) {
        ArrayNode array = Json.array();
        for (RsvpObject object : objects) {
            ObjectNode json = array.addObject().put("class", object.classNum()).put("c-type", object.cType());
            describe(json.put("name", ForeignFields.name(object)), object);
        }
        return array;
    }

    private static void describe(ObjectNode json, RsvpObject object) {
        switch (object) {
            case Session session ->
                json.put("to", session.endpoint().toString())
                        .put("tunnel-id", session.tunnelId())
                        .put("extended-tunnel-id", session.extendedTunnelId().toString());
            case SenderTemplate sender ->
                json.put("from", sender.sender().toString()).put("lsp-id", sender.lspId());
            case FilterSpec filter -> describe(json, filter.toSenderTemplate());
            case RsvpHop hop ->
                ListFields.interfaces(
                        json.put("address", hop.address().toString()).put("handle", toUnsignedLong(hop.handle())),
                        hop.interfaceIds());
            case TimeValues time -> json.put("refresh-ms", time.refreshMs());
            case ErrorSpec error -> errorSpec(json, error);
            case Style style -> json.put("style", style.name());
            case SenderTspec tspec -> intServ(json, tspec.service(), tspec.bucket(), tspec.furtherParameters());
            case Flowspec flowspec ->
                intServ(json, flowspec.service(), flowspec.bucket(), flowspec.furtherParameters());
            case Adspec adspec -> adspec(json, adspec);
            case PolicyData policy -> json.put("data", policy.body().toString());
            case ResvConfirm confirm -> json.put("address", confirm.receiver().toString());
            case LabelObject label -> json.put("label", label.label().value());
            case RecoveryLabel label -> json.put("label", label.label().value());
            case LabelRequest request -> json.put("l3pid", request.l3pid());
            case ExplicitRoute route ->
                route.hops()
                        .forEach(hop ->
                                ListFields.hop(json.withArrayProperty("hops").addObject(), hop));
            case RecordRoute route ->
                route.items()
                        .forEach(item ->
                                ListFields.item(json.withArrayProperty("hops").addObject(), item));
            case SessionAttribute attribute -> sessionAttribute(json, attribute);
            case AttributesObject attributes ->
                attributes
                        .tlvs()
                        .forEach(tlv -> ListFields.attribute(
                                json.withArrayProperty("tlvs").addObject(), tlv));
            case Association association -> association(json, association);
            case ReverseLsp reverse -> json.set("objects", of(reverse.objects()));
            case Hello hello ->
                json.put("kind", hello.ack() ? "ack" : "request")
                        .put("src-instance", toUnsignedLong(hello.srcInstance()))
                        .put("dst-instance", toUnsignedLong(hello.dstInstance()));
            case RestartCap cap -> json.put("restart-ms", cap.restartMs()).put("recovery-ms", cap.recoveryMs());
            case Capability capability -> json.put("flags", toUnsignedLong(capability.flags()));
            case Integrity integrity -> integrity(json, integrity);
            case Challenge challenge ->
                json.put("key-id", challenge.keyId())
                        .put("cookie", HexFormat.of().toHexDigits(challenge.cookie()));
            case MessageId id ->
                json.put("ack-desired", id.ackDesired())
                        .put("epoch", id.epoch())
                        .put("id", toUnsignedLong(id.id()));
            case MessageIdAck ack -> json.put("epoch", ack.epoch()).put("id", toUnsignedLong(ack.id()));
            case MessageIdList list -> {
                ArrayNode ids = json.put("epoch", list.epoch()).putArray("ids");
                list.ids().forEach(id -> ids.add(toUnsignedLong(id)));
            }
            case InvalidObject invalid ->
                json.put("error", invalid.reason()).put("data", invalid.body().toString());
            case UnknownObject unknown -> ForeignFields.describe(json, unknown);
        }
    }

    private static void integrity(ObjectNode json, Integrity integrity) {
        json.put("flags", integrity.flags())
                .put("key-id", integrity.keyId())
                .put("sequence", UnsignedLong.fromLongBits(integrity.sequence()).bigIntegerValue())
                .put("digest", integrity.digest().toString());
    }

    private static void errorSpec(ObjectNode json, ErrorSpec spec) {
        json.put("node", spec.node().toString()).put("flags", spec.flags());
        json.put("code", spec.error().code())
                .put("value", spec.error().value())
                .put("text", spec.error().text());
        ListFields.interfaces(json, spec.interfaceIds());
    }

    private static void intServ(ObjectNode json, int service, TokenBucket bucket, Octets further) {
        json.put("service", service).put("rate-bps", bucket.bandwidth().bitsPerSecond());
        number(json, "bucket-bytes", bucket.size());
        number(json, "peak-bps", bucket.peakRate() * 8.0);
        json.put("min-unit", toUnsignedLong(bucket.minPolicedUnit()))
                .put("max-packet", toUnsignedLong(bucket.maxPacketSize()));
        if (further.length() > 0) {
            json.put("further-parameters", further.toString());
        }
    }

    private static void adspec(ObjectNode json, Adspec adspec) {
        json.put("hop-count", toUnsignedLong(adspec.hopCount()));
        number(json, "bandwidth-bps", adspec.bandwidthEstimate() * 8.0);
        json.put("latency-us", toUnsignedLong(adspec.minLatencyUs())).put("mtu", toUnsignedLong(adspec.pathMtu()));
        json.put("break", adspec.broken())
                .put("service-fragments", adspec.serviceFragments().toString());
    }

    private static void sessionAttribute(ObjectNode json, SessionAttribute attribute) {
        json.put("session-name", attribute.name()).put("setup-priority", attribute.setupPriority());
        json.put("hold-priority", attribute.holdingPriority()).put("flags", attribute.flags());
        attribute
                .affinities()
                .ifPresent(affinities -> json.put("exclude-any", toUnsignedLong(affinities.excludeAny()))
                        .put("include-any", toUnsignedLong(affinities.includeAny()))
                        .put("include-all", toUnsignedLong(affinities.includeAll())));
    }

    private static void association(ObjectNode json, Association association) {
        json.put("type", association.type())
                .put("id", association.id())
                .put("source", association.source().toString());
        association
                .extended()
                .ifPresent(extended -> json.put("global-source", toUnsignedLong(extended.globalSource()))
                        .put("extended-id", extended.id().toString()));
    }

    /** JSON has no number for infinity, which a peak rate often is. */
    private static void number(ObjectNode json, String key, double value) {
        if (Double.isFinite(value)) {
            json.put(key, Math.round(value));
        } else {
            json.put(key, Double.toString(value).toLowerCase(Locale.ROOT));
        }
    }
}
