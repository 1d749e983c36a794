package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.EchoRouter.fec;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.echo.LabelBindings.Binding;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.testing.FuzzStep;
import dev.sojourn.testing.FuzzTarget;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Requests to a responder, and replies to a trace that is under way. */
class LspPingFuzzTest extends FuzzTarget {
    /** A step is a reply. Otherwise it is a frame, or with {@link FuzzStep#REPAIR}, the message to put in one. */
    private static final int REPLY = 0x20;

    private static final int LABEL_BITS = 3;
    private static final List<Integer> LABELS = List.of(200, 201, 0, 999);
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final IpAddress IPV6 = IpAddress.parse("2001:db8::1");
    private static final RsvpFec IPV6_FEC = new RsvpFec(new Session(IPV6, 1, IPV6), new SenderTemplate(IPV6, 7));

    @Override
    protected List<byte[]> seeds() throws MalformedEchoException {
        EchoRouter router = tracing();
        router.requester.ping(fec(2), EchoRouter.NEXT, 1, 200, TIMEOUT, _ -> {});
        router.requester.trace(IPV6_FEC, EchoRouter.NEXT, 1, TIMEOUT, _ -> {});
        List<byte[]> seeds = new ArrayList<>();
        for (ByteBuf frame : router.requests) {
            seeds.add(FuzzStep.join(new FuzzStep(0, frame)));
            seeds.add(FuzzStep.join(
                    new FuzzStep(FuzzStep.REPAIR, RequestPacket.read(frame).message())));
            router.responder.receive(EchoRouter.IN, frame);
        }
        router.replies.forEach(reply -> seeds.add(FuzzStep.join(new FuzzStep(REPLY, reply.message()))));
        return seeds;
    }

    private static EchoRouter tracing() {
        EchoRouter router = new EchoRouter();
        router.lsps.add(new Binding(fec(1), new Label(200), EchoRouter.NEXT));
        router.lsps.add(new Binding(fec(2), new Label(201), null));
        router.lsps.add(new Binding(fec(3), Label.IPV4_EXPLICIT_NULL, null));
        router.requester.trace(fec(1), EchoRouter.NEXT, 8, TIMEOUT, _ -> {});
        return router;
    }

    @Override
    protected void feed(byte[] input) {
        EchoRouter router = tracing();
        for (FuzzStep step : FuzzStep.split(input)) {
            if (step.has(REPLY)) {
                router.requester.receive(EchoRouter.NEXT.hop().address(), step.octets());
            } else {
                router.responder.receive(EchoRouter.IN, step.has(FuzzStep.REPAIR) ? framed(step) : step.octets());
            }
            router.pass(step.has(FuzzStep.WAIT) ? TIMEOUT : Duration.ZERO);
        }
    }

    private static ByteBuf framed(FuzzStep step) {
        int entry = LabelStackEntry.of(LABELS.get(step.options() & LABEL_BITS), 0, true, 1);
        return new RequestPacket(List.of(entry), EchoRouter.INGRESS, 4000, step.octets())
                .toFrame(EchoRouter.MAC, EchoRouter.MAC);
    }
}
