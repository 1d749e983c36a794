package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The sending half of a channel: announcements, refreshes and answers (RFC 7212 section 5.1). */
final class Transmitter {
    private static final int ANNOUNCEMENT_COPIES = 3;
    private static final long COPY_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Fractions of the lifetime. Three of the longest intervals still leave a sixth of it to spare. */
    private static final double MIN_REFRESH = 0.20;

    private static final double MAX_REFRESH = 0.28;
    private static final int ANSWER_BURST = 5;
    private static final long ANSWER_INTERVAL_NS = TimeUnit.SECONDS.toNanos(1);

    private final GapContext context;
    private final GapChannel.Output output;
    private final IntPredicate suppressed;
    private final TimerQueue.Timer timer = TimerQueue.Timer.of(this::onTimer);
    private @Nullable Plan plan;
    private int lastId;
    private int announcementId;
    private int copiesLeft;
    private long answerCreditNs = Long.MIN_VALUE;
    private @Nullable NtpTime lastTimestamp;

    private record Plan(ChannelSettings settings, Advertisement advertisement) {}

    Transmitter(GapContext context, GapChannel.Output output, IntPredicate suppressed) {
        this.context = context;
        this.output = output;
        this.suppressed = suppressed;
        // A random start keeps the identifiers of one run apart from those of the run before.
        this.lastId = context.random().nextInt();
    }

    Optional<Advertisement> advertisement() {
        return Optional.ofNullable(plan).map(Plan::advertisement);
    }

    /**
     * Announces a new advertisement. It goes with a Flush, so that it replaces whatever we said before, in this run or
     * an earlier one, and with a Request (RFC 7213 section 4).
     */
    void start(ChannelSettings settings, Advertisement advertisement) {
        Plan next = new Plan(settings, advertisement);
        if (next.equals(plan)) {
            return;
        }
        if (plan != null && !plan.advertisement().source().equals(advertisement.source())) {
            withdraw();
        }
        plan = next;
        announcementId = ++lastId;
        copiesLeft = ANNOUNCEMENT_COPIES;
        schedule(context.random().nextLong(COPY_INTERVAL_NS));
    }

    /** Tells the neighbours to forget us, and falls silent. */
    void withdraw() {
        if (plan != null) {
            send(plan, ++lastId, 0, List.of(new GapTlv.Flush()), _ -> false, GapFrame.DISCOVERY);
        }
        stop();
    }

    void stop() {
        plan = null;
        context.timers().cancel(timer);
    }

    /** Answers at once, unless Requests come faster than one a second after a first few (section 4.2). */
    void answer(GapTlv.Request request, MacAddress asker) {
        if (plan == null) {
            return;
        }
        long nowNs = context.nowNs().getAsLong();
        answerCreditNs = Math.max(answerCreditNs, nowNs - ANSWER_BURST * ANSWER_INTERVAL_NS);
        if (answerCreditNs + ANSWER_INTERVAL_NS > nowNs) {
            context.counters().increment(GapCounter.REQUESTS_LIMITED);
            return;
        }
        answerCreditNs += ANSWER_INTERVAL_NS;
        context.counters().increment(GapCounter.REQUESTS_ANSWERED);
        List<Integer> wanted = request.applications();
        send(
                plan,
                ++lastId,
                plan.settings().lifetimeS(),
                suppressTlv(plan.settings()),
                id -> wanted.isEmpty() || wanted.contains(id),
                asker);
    }

    private void onTimer() {
        Plan current = Objects.requireNonNull(plan, "the timer runs only while there is a plan");
        ChannelSettings settings = current.settings();
        if (copiesLeft > 0) {
            copiesLeft--;
            List<GapTlv> control = new ArrayList<>(List.of(new GapTlv.Flush()));
            if (settings.receives()) {
                control.add(new GapTlv.Request(List.of()));
            }
            control.addAll(suppressTlv(settings));
            send(current, announcementId, settings.lifetimeS(), control, _ -> true, GapFrame.DISCOVERY);
        } else {
            refresh(current);
        }
        double fraction = context.random().nextDouble(MIN_REFRESH, MAX_REFRESH);
        schedule(copiesLeft > 0 ? COPY_INTERVAL_NS : (long) (fraction * settings.lifetimeS() * 1e9));
    }

    private void refresh(Plan current) {
        Set<Integer> applications = current.advertisement().applications().keySet();
        long leftOut = applications.stream().filter(suppressed::test).count();
        context.counters().add(GapCounter.UPDATES_SUPPRESSED, leftOut);
        if (leftOut < applications.size() || !suppressed.test(Element.CONTROL)) {
            send(
                    current,
                    ++lastId,
                    current.settings().lifetimeS(),
                    suppressTlv(current.settings()),
                    suppressed.negate(),
                    GapFrame.DISCOVERY);
        }
    }

    private static List<GapTlv> suppressTlv(ChannelSettings settings) {
        return settings.suppress().isEmpty()
                ? List.of()
                : List.of(new GapTlv.Suppress(settings.lifetimeS(), settings.suppress()));
    }

    private void send(
            Plan current, int id, int lifetimeS, List<GapTlv> instructions, IntPredicate included, MacAddress to) {
        Optional<GapKey> key = current.settings().security().sendingKey();
        List<GapTlv> control = new ArrayList<>(List.of(current.advertisement().source()));
        control.addAll(instructions);
        key.ifPresent(k -> control.add(k.blankTlv()));
        List<Element> elements = new ArrayList<>(List.of(new Element(Element.CONTROL, lifetimeS, control)));
        current.advertisement().applications().asMap().forEach((application, tlvs) -> {
            if (included.test(application)) {
                elements.add(new Element(application, lifetimeS, List.copyOf(tlvs)));
            }
        });
        GapMessage message = new GapMessage(id, nextTimestamp(), elements);
        ByteBuf bytes = Unpooled.buffer();
        message.write(bytes);
        key.ifPresent(k -> k.sign(bytes, message));
        context.counters().increment(output.send(bytes, to) ? GapCounter.SENT : GapCounter.SEND_FAILED);
    }

    /** Always later than the last, even if the clock is coarse or steps back: receivers take anything else for a replay. */
    private NtpTime nextTimestamp() {
        NtpTime now = NtpTime.of(context.wallClock().instant());
        lastTimestamp = lastTimestamp == null || now.secondsAfter(lastTimestamp) > 0
                ? now
                : new NtpTime(lastTimestamp.bits() + 1);
        return lastTimestamp;
    }

    private void schedule(long delayNs) {
        context.timers().set(timer, context.nowNs().getAsLong() + delayNs);
    }
}
