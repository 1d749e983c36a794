package dev.sojourn.rsvp.internal.neighbor;

import com.google.common.collect.Lists;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.Integrity;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.MessageIdList;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Acts on the refresh reduction objects of a genuine message, and gives the engine the rest (RFC 2961). */
final class Dispatcher {
    private static final RsvpError UNKNOWN_MESSAGE_ID = new RsvpError(13, ObjectClass.MESSAGE_ID.number() << 8 | 1);

    private final Context context;
    private final RsvpEngine engine;
    private final Transmitter transmitter;
    private final Sender sender;
    private final Adverts adverts;

    /** Shared by the neighbours that the table has no room for. */
    private final Allowance untracked = new Allowance();

    Dispatcher(Context context, RsvpEngine engine, Transmitter transmitter, Sender sender, Adverts adverts) {
        this.context = context;
        this.engine = engine;
        this.transmitter = transmitter;
        this.sender = sender;
        this.adverts = adverts;
    }

    /** Whether the neighbour is within its message rate. */
    boolean admits(Neighbor neighbor, RsvpMessage message) {
        Allowance allowance = neighbor.isTracked() ? neighbor.allowance() : untracked;
        return allowance.admits(message, context.config().maxMessageRate(), context.nowNs(), engine);
    }

    /** Section 2: the flag of every message says whether its sender takes refresh reduction now. */
    void heard(Neighbor neighbor, MessageHeader header) {
        boolean took = neighbor.takesReduction();
        neighbor.heard(header, context.nowNs());
        if (took && !neighbor.takesReduction()) {
            sender.fallBack(neighbor);
        }
    }

    void dispatch(Neighbor neighbor, Envelope envelope, RsvpMessage message) {
        MessageId id = null;
        boolean hopByHop = false;
        for (RsvpObject object : message.objects()) {
            hopByHop |= isHopByHop(object);
            if (object instanceof MessageIdAck ack) {
                acknowledged(neighbor, ack);
            } else if (object instanceof MessageId first && id == null) {
                id = first;
            }
        }
        if (id != null) {
            neighbor.useEpoch(id.epoch());
        }
        boolean valid = message.refusal().isEmpty();
        if (message instanceof SessionMessage whole) {
            SessionMessage bare = hopByHop ? withoutHopByHop(whole) : whole;
            if (valid) {
                signal(neighbor, envelope, bare, id);
            } else {
                // Section 4.5: it is answered with an error, and not acknowledged.
                engine.receive(envelope, bare);
            }
        } else {
            acknowledge(neighbor, id);
            message.all(MessageIdList.class).forEach(list -> refresh(neighbor, list));
        }
    }

    private void signal(Neighbor neighbor, Envelope envelope, SessionMessage message, @Nullable MessageId id) {
        if (message.find(ErrorSpec.class)
                .filter(spec -> spec.error().equals(UNKNOWN_MESSAGE_ID))
                .isPresent()) {
            neighbor.rejectedIds();
            sender.fallBack(neighbor);
            return;
        }
        boolean fromUpstream = message instanceof PathMessage
                || message instanceof PathTearMessage
                || message instanceof ResvErrMessage;
        Advert.Slot slot = fromUpstream ? Advert.Slot.PATH_IN : Advert.Slot.RESV_IN;
        List<LspKey> lsps = id == null && adverts.size() == 0 ? List.of() : Adverts.lspsOf(message);
        if (id != null && isOutOfOrder(neighbor, lsps, slot, id)) {
            context.count(WireCounter.OUT_OF_ORDER);
            return;
        }
        acknowledge(neighbor, id);
        if (message instanceof PathErrMessage || message instanceof ResvErrMessage) {
            lsps.forEach(
                    lsp -> sender.answered(neighbor, lsp, fromUpstream ? Advert.Slot.RESV_OUT : Advert.Slot.PATH_OUT));
        }
        long errorsBefore = sender.errorsSent();
        engine.receive(envelope, message);
        if (message instanceof PathMessage || message instanceof ResvMessage) {
            // A refused change leaves the old state, which an Srefresh would keep alive without the change being tried
            // again.
            remember(neighbor, lsps, slot, sender.errorsSent() == errorsBefore ? id : null);
        }
    }

    /** Only state that the engine has kept is remembered: anything else must draw a NACK. */
    private void remember(Neighbor neighbor, List<LspKey> lsps, Advert.Slot slot, @Nullable MessageId id) {
        if (id != null && neighbor.isTracked() && !lsps.isEmpty() && refreshAll(neighbor, lsps, slot)) {
            Advert known = neighbor.received().get(id.id());
            if (known == null || known.slot() != slot || !known.lsps().equals(lsps)) {
                adverts.add(new Advert(neighbor, slot, id.id(), Lists.transform(lsps, engine::intern)));
            }
            return;
        }
        for (LspKey lsp : lsps) {
            if (adverts.current(lsp, slot, neighbor) != null) {
                adverts.withdraw(lsp, slot);
            }
        }
    }

    private boolean isOutOfOrder(Neighbor neighbor, List<LspKey> lsps, Advert.Slot slot, MessageId id) {
        for (LspKey lsp : lsps) {
            Advert last = adverts.current(lsp, slot, neighbor);
            if (last != null && last.id() - id.id() > 0) {
                return true;
            }
        }
        return false;
    }

    private void refresh(Neighbor neighbor, MessageIdList list) {
        boolean sameEpoch = neighbor.hasEpoch(list.epoch());
        list.ids().forEach(id -> {
            Advert advert = sameEpoch ? neighbor.received().get(id) : null;
            if (advert == null || !refreshAll(neighbor, adverts.refreshedBy(advert), advert.slot())) {
                transmitter.acknowledge(neighbor, new MessageIdAck(true, list.epoch(), id));
            }
        });
    }

    private boolean refreshAll(Neighbor neighbor, List<LspKey> lsps, Advert.Slot slot) {
        boolean all = true;
        for (LspKey lsp : lsps) {
            all &= slot == Advert.Slot.PATH_IN
                    ? engine.pathRefreshed(lsp, neighbor.hop())
                    : engine.resvRefreshed(lsp, neighbor.hop());
        }
        return all;
    }

    private void acknowledge(Neighbor neighbor, @Nullable MessageId id) {
        if (id != null && id.ackDesired()) {
            transmitter.acknowledge(neighbor, new MessageIdAck(false, id.epoch(), id.id()));
        }
    }

    private void acknowledged(Neighbor neighbor, MessageIdAck ack) {
        Advert voided = sender.acknowledged(neighbor, ack);
        if (voided == null) {
            return;
        }
        for (LspKey lsp : voided.lsps()) {
            // A Resv sent for one LSP of a shared reservation speaks for the others too.
            if (voided.equals(adverts.latest(lsp, voided.slot()))) {
                if (voided.slot() == Advert.Slot.PATH_OUT) {
                    engine.resendPath(lsp);
                } else {
                    engine.resendResv(lsp);
                }
            }
        }
    }

    private static SessionMessage withoutHopByHop(SessionMessage message) {
        List<RsvpObject> objects = new ArrayList<>(message.objects());
        objects.removeIf(Dispatcher::isHopByHop);
        return (SessionMessage) message.withObjects(objects);
    }

    private static boolean isHopByHop(RsvpObject object) {
        return object instanceof Integrity || object instanceof MessageId || object instanceof MessageIdAck;
    }
}
