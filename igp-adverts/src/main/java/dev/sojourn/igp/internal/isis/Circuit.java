package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.clock.FaultLog;
import dev.sojourn.igp.internal.clock.Scheduler;
import io.netty.buffer.ByteBuf;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The speaker's one link, with all that the procedures which run over it share. */
final class Circuit {
    final Ipv4Address routerId;
    final Scheduler scheduler;
    final Counters<IsisCounter> counters;
    final FaultLog<IsisCounter> faults;

    private IsisSettings settings;
    private @Nullable Attachment attachment;

    private record Attachment(MacAddress mac, Predicate<ByteBuf> port) {}

    Circuit(IsisSettings settings, Ipv4Address routerId, Scheduler scheduler, Counters<IsisCounter> counters) {
        this.settings = settings;
        this.routerId = routerId;
        this.scheduler = scheduler;
        this.counters = counters;
        faults = new FaultLog<>(LoggerFactory.getLogger(IsisSpeaker.class), counters, scheduler);
    }

    IsisSettings settings() {
        return settings;
    }

    void configure(IsisSettings changed) {
        settings = changed;
    }

    boolean isOwn(LspId id) {
        return id.source().system().equals(settings.system());
    }

    void attach(MacAddress mac, Predicate<ByteBuf> port) {
        attachment = new Attachment(mac, port);
    }

    void detach() {
        attachment = null;
    }

    boolean isAttached() {
        return attachment != null;
    }

    void send(ByteBuf pdu) {
        if (attachment != null) {
            boolean sent = attachment.port.test(LlcFrame.wrap(attachment.mac, pdu));
            counters.increment(sent ? IsisCounter.PDUS_SENT : IsisCounter.SEND_FAILURES);
        }
    }
}
