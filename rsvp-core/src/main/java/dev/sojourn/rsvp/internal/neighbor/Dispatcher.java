package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.internal.engine.LspHandle;
import dev.sojourn.rsvp.internal.engine.LspHandle.Slot;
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
        Slot slot = fromUpstream ? Slot.PATH_IN : Slot.RESV_IN;
        List<LspHandle> lsps = adverts.namedBy(message);
        if (id != null && isOutOfOrder(neighbor, lsps, slot, id)) {
            context.count(WireCounter.OUT_OF_ORDER);
            return;
        }
        acknowledge(neighbor, id);
        if (message instanceof PathErrMessage || message instanceof ResvErrMessage) {
            lsps.forEach(lsp -> sender.answered(neighbor, lsp, fromUpstream ? Slot.RESV_OUT : Slot.PATH_OUT));
        }
        long errorsBefore = sender.errorsSent();
        engine.receive(envelope, message);
        if (message instanceof PathMessage || message instanceof ResvMessage) {
            // A refused change leaves the old state, which an Srefresh would keep alive without the change being tried
            // again.
            if (id == null || sender.errorsSent() != errorsBefore || !remember(neighbor, message, slot, id)) {
                adverts.withdraw(lsps, slot, neighbor);
            }
        }
    }

    /** Only state that the engine has kept is remembered: anything else must draw a NACK. */
    private boolean remember(Neighbor neighbor, SessionMessage message, Slot slot, MessageId id) {
        List<LspKey> keys = Adverts.keysOf(message);
        List<LspHandle> lsps = adverts.held(keys);
        if (!neighbor.isTracked() || keys.isEmpty() || !refreshAll(neighbor, lsps, slot) || lsps.size() < keys.size()) {
            return false;
        }
        Advert known = neighbor.received().get(id.id());
        if (known == null || known.slot() != slot || !known.lsps().equals(lsps)) {
            adverts.add(new Advert(neighbor, slot, id.id(), lsps));
        }
        return true;
    }

    private boolean isOutOfOrder(Neighbor neighbor, List<LspHandle> lsps, Slot slot, MessageId id) {
        for (LspHandle lsp : lsps) {
            Advert last = Adverts.current(lsp, slot, neighbor);
            if (last != null && last.id() - id.id() > 0) {
                return true;
            }
        }
        return false;
    }

    private void refresh(Neighbor neighbor, MessageIdList list) {
        boolean sameEpoch = neighbor.hasEpoch(list.epoch());
        for (int i = 0; i < list.ids().length(); i++) {
            int id = list.ids().get(i);
            Advert advert = sameEpoch ? neighbor.received().get(id) : null;
            if (advert == null || !refresh(advert)) {
                transmitter.acknowledge(neighbor, new MessageIdAck(true, list.epoch(), id));
            }
        }
    }

    private boolean refresh(Advert advert) {
        LspHandle only = advert.only();
        return only != null
                ? refresh(advert.neighbor(), only, advert.slot())
                : refreshAll(advert.neighbor(), advert.lsps(), advert.slot());
    }

    private boolean refreshAll(Neighbor neighbor, List<LspHandle> lsps, Slot slot) {
        boolean all = true;
        for (LspHandle lsp : lsps) {
            all &= refresh(neighbor, lsp, slot);
        }
        return all;
    }

    private boolean refresh(Neighbor neighbor, LspHandle lsp, Slot slot) {
        return slot == Slot.PATH_IN
                ? engine.pathRefreshed(lsp, neighbor.hop())
                : engine.resvRefreshed(lsp, neighbor.hop());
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
        for (LspHandle lsp : voided.lsps()) {
            // A Resv sent for one LSP of a shared reservation speaks for the others too.
            if (voided.equals(Adverts.latest(lsp, voided.slot()))) {
                if (voided.slot() == Slot.PATH_OUT) {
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
