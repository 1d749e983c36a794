package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.codec.DecodeError;
import dev.sojourn.rsvp.codec.DecodeResult;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.neighbor.integrity.Authenticator;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityCounter;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.message.AckMessage;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.IntegrityChallengeMessage;
import dev.sojourn.rsvp.message.IntegrityResponseMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.OtherMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.Integrity;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpHop;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns datagrams into genuine messages from known neighbours. Whatever it drops has changed no state. */
final class Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    private final Context context;
    private final Authenticator authenticator;
    private final NeighborTable neighbors;
    private final Transmitter transmitter;
    private final Hellos hellos;
    private final Dispatcher dispatcher;

    Receiver(
            Context context,
            Authenticator authenticator,
            NeighborTable neighbors,
            Transmitter transmitter,
            Hellos hellos,
            Dispatcher dispatcher) {
        this.context = context;
        this.authenticator = authenticator;
        this.neighbors = neighbors;
        this.transmitter = transmitter;
        this.hellos = hellos;
        this.dispatcher = dispatcher;
    }

    void receive(Envelope envelope, ByteBuf bytes) {
        context.count(WireCounter.DATAGRAMS_RECEIVED);
        Link link = context.link(envelope.interfaceIndex());
        if (link == null || !context.speaksOn(link)) {
            context.count(WireCounter.UNCONFIGURED_INTERFACE);
            return;
        }
        RsvpMessage message = decode(envelope, bytes);
        if (message instanceof BundleMessage bundle) {
            unbundle(link, envelope, bundle, bytes);
        } else if (message != null) {
            accept(link, envelope, message, bytes, false);
        }
    }

    /** RFC 2961 section 3.4. Some routers sign the Bundle and not its parts. */
    private void unbundle(Link link, Envelope envelope, BundleMessage bundle, ByteBuf bytes) {
        boolean signed = bundle.find(Integrity.class).isPresent();
        if (signed && !isGenuine(link, new NextHop(link.index(), envelope.source()), bundle, bytes)) {
            return;
        }
        context.count(WireCounter.BUNDLES_RECEIVED);
        for (Octets part : bundle.subMessages()) {
            ByteBuf partBytes = part.asByteBuf();
            RsvpMessage message = decode(envelope, partBytes);
            if (message != null) {
                if (message.header().sendTtl() != bundle.header().sendTtl()) {
                    message = message.withHeader(new MessageHeader(
                            message.header().flags(), bundle.header().sendTtl()));
                }
                accept(link, envelope, message, partBytes, signed);
            }
        }
    }

    private @Nullable RsvpMessage decode(Envelope envelope, ByteBuf bytes) {
        return switch (RsvpCodec.decode(bytes)) {
            case DecodeResult.Decoded decoded -> decoded.message();
            case DecodeError error -> {
                context.count(counterOf(error));
                LOG.info("Dropped a message from {}: {}", envelope.source(), error.text());
                yield null;
            }
        };
    }

    private void accept(Link link, Envelope envelope, RsvpMessage message, ByteBuf bytes, boolean vouchedFor) {
        IpAddress address = message.find(RsvpHop.class).map(RsvpHop::address).orElse(envelope.source());
        if (address.isUnspecified() || address.isMulticast()) {
            context.count(WireCounter.BAD_SENDER);
            return;
        }
        NextHop hop = new NextHop(link.index(), address);
        if ((!vouchedFor && !isGenuine(link, hop, message, bytes))
                || message instanceof IntegrityChallengeMessage
                || message instanceof IntegrityResponseMessage) {
            return;
        }
        // Between neighbours there is no session to send an error about.
        if (message instanceof OtherMessage
                || (!(message instanceof SessionMessage) && message.refusal().isPresent())) {
            context.count(WireCounter.UNSUPPORTED_MESSAGE);
            return;
        }
        Neighbor neighbor = neighbors.get(hop);
        if (!dispatcher.admits(neighbor, message)) {
            context.count(WireCounter.RATE_LIMIT);
            return;
        }
        if (message.find(Integrity.class).orElse(null) instanceof Integrity integrity) {
            neighbor.authenticated(integrity.keyId());
        }
        dispatcher.heard(neighbor, message.header());
        if (message instanceof HelloMessage hello) {
            hellos.receive(neighbor, envelope, hello);
        } else if (!(message instanceof AckMessage)) {
            hellos.watch(neighbor);
        }
        WireCounter counter = WireCounter.received(message.type());
        if (counter != null) {
            context.count(counter);
        }
        dispatcher.dispatch(neighbor, envelope, message);
    }

    private boolean isGenuine(Link link, NextHop hop, RsvpMessage message, ByteBuf bytes) {
        IntegrityPolicy policy = context.integrity(link);
        if (policy == null) {
            return true;
        }
        // A forged message must not fill the table, so only a neighbour that is in it is charged.
        Neighbor known = neighbors.find(hop);
        IntegrityCounter fault = authenticator.check(
                message,
                bytes,
                hop,
                policy,
                reply -> transmitter.send(known != null ? known : new Neighbor(hop, false, 0), reply));
        if (fault == null) {
            return true;
        }
        if (known != null) {
            known.failedAuthentication(fault);
        }
        LOG.warn("Dropped a {} from {} on {}: {}", message.type().text(), hop.address(), link.name(), fault.key());
        return false;
    }

    private static WireCounter counterOf(DecodeError error) {
        return switch (error) {
            case DecodeError.Truncated _ -> WireCounter.TRUNCATED;
            case DecodeError.BadChecksum _ -> WireCounter.BAD_CHECKSUM;
            case DecodeError.UnknownMessageType _ -> WireCounter.UNSUPPORTED_MESSAGE;
            default -> WireCounter.MALFORMED;
        };
    }
}
