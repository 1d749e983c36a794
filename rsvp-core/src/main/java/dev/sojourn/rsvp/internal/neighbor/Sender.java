package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.LspHandle;
import dev.sojourn.rsvp.internal.engine.LspHandle.Slot;
import dev.sojourn.rsvp.internal.engine.Outbound;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvConfMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the engine's messages, and numbers those for neighbours that offer refresh reduction (RFC 2961 section 4.5). */
final class Sender {
    private final Context context;
    private final Transmitter transmitter;
    private final Adverts adverts;
    private final Retransmitter retransmitter;
    private final Summaries summaries;
    private final int epoch;
    private int lastId;
    private long errorsSent;

    Sender(Context context, Transmitter transmitter, Adverts adverts, Supplier<Duration> refreshInterval) {
        this.context = context;
        this.transmitter = transmitter;
        this.adverts = adverts;
        epoch = context.random().nextInt(1 << 24);
        retransmitter = new Retransmitter(context, transmitter);
        summaries = new Summaries(context, transmitter, epoch, refreshInterval);
    }

    /** How many PathErr and ResvErr messages have been sent. */
    long errorsSent() {
        return errorsSent;
    }

    void send(Neighbor neighbor, Outbound outbound) {
        SessionMessage message = outbound.message();
        if (message instanceof PathErrMessage || message instanceof ResvErrMessage) {
            errorsSent++;
        }
        Slot slot =
                message instanceof PathMessage || message instanceof PathTearMessage ? Slot.PATH_OUT : Slot.RESV_OUT;
        boolean advertises = message instanceof PathMessage || message instanceof ResvMessage;
        if (advertises && reduces(neighbor) && !outbound.states().isEmpty()) {
            advertise(neighbor, slot, outbound);
            return;
        }
        if (advertises || message instanceof PathTearMessage || message instanceof ResvTearMessage) {
            adverts.withdraw(adverts.namedBy(message), slot, neighbor);
        }
        // A ResvConf is not addressed to the neighbour, which would forward its MESSAGE_ID.
        if (reduces(neighbor) && !(message instanceof ResvConfMessage)) {
            MessageId id = new MessageId(MessageId.ACK_DESIRED, epoch, ++lastId);
            retransmitter.send(neighbor, outbound, id, () -> !isOvertaken(neighbor, outbound, id.id()));
        } else {
            transmitter.send(neighbor, outbound.envelope(), message, null);
        }
    }

    /** Puts a refresh into an Srefresh, if the neighbour is known to have the state. */
    boolean summarize(@Nullable Neighbor neighbor, LspHandle lsp, Slot slot) {
        Advert advert = neighbor != null && reduces(neighbor) ? Adverts.current(lsp, slot, neighbor) : null;
        if (advert == null
                || !advert.isAcknowledged()
                || advert.dueForFullRefresh(context.config().refreshReduction().fullRefreshEvery())) {
            return false;
        }
        summaries.add(advert);
        return true;
    }

    /** Returns the advert that a NACK has voided, whose state must be sent whole (section 5.4). */
    @Nullable
    Advert acknowledged(Neighbor neighbor, MessageIdAck ack) {
        context.count(ack.nack() ? WireCounter.NACKS_RECEIVED : WireCounter.ACKS_RECEIVED);
        if (ack.epoch() != epoch) {
            return null;
        }
        retransmitter.acknowledged(neighbor, ack.id());
        Advert advert = neighbor.sent().get(ack.id());
        if (advert != null && ack.nack()) {
            neighbor.sent().remove(advert);
            return advert;
        }
        if (advert != null) {
            advert.acknowledge();
        }
        return null;
    }

    /** Section 4.5: an error about a message shows that it arrived. */
    void answered(Neighbor neighbor, LspHandle lsp, Slot slot) {
        Advert advert = Adverts.current(lsp, slot, neighbor);
        if (advert != null) {
            retransmitter.acknowledged(neighbor, advert.id());
        }
    }

    /** Section 2: the neighbour no longer takes refresh reduction. */
    void fallBack(Neighbor neighbor) {
        retransmitter.resendPlain(neighbor);
        neighbor.sent().clear();
    }

    /** RFC 3473 section 9.3: a neighbour that may be restarting is not refreshed. Trigger messages are still repeated. */
    void waitFor(Neighbor neighbor) {
        retransmitter.abandonRefreshes(neighbor);
        summaries.abandon(neighbor);
    }

    /** The neighbour has lost its state, so no identifier means anything to it. */
    void startOver(Neighbor neighbor) {
        retransmitter.abandon(neighbor);
        neighbor.sent().clear();
        neighbor.received().clear();
    }

    private void advertise(Neighbor neighbor, Slot slot, Outbound outbound) {
        List<LspHandle> lsps = outbound.states();
        Advert known =
                outbound.kind() == Outbound.Kind.REFRESH ? Adverts.current(lsps.getFirst(), slot, neighbor) : null;
        Advert advert = known != null && known.lsps().equals(lsps) ? known : new Advert(neighbor, slot, ++lastId, lsps);
        if (!advert.equals(known)) {
            adverts.add(advert);
        }
        if (advert.isAcknowledged()) {
            transmitter.send(neighbor, outbound.envelope(), outbound.message(), new MessageId(0, epoch, advert.id()));
        } else {
            MessageId id = new MessageId(MessageId.ACK_DESIRED, epoch, advert.id());
            retransmitter.send(neighbor, outbound, id, advert::isInForce);
        }
    }

    /** A tear or an error is not worth repeating once newer state has gone the same way. */
    private boolean isOvertaken(Neighbor neighbor, Outbound outbound, int id) {
        for (LspHandle lsp : adverts.namedBy(outbound.message())) {
            for (Slot slot : List.of(Slot.PATH_OUT, Slot.RESV_OUT)) {
                Advert advert = Adverts.current(lsp, slot, neighbor);
                if (advert != null && advert.id() - id > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean reduces(Neighbor neighbor) {
        return context.config().refreshReduction().enabled() && neighbor.takesReduction();
    }
}
