package dev.sojourn.speaker.internal.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Pop;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Swap;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.api.NamePattern;
import dev.sojourn.speaker.internal.api.Pager;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The route behind {@code show labels}: what the forwarder holds, which is what the kernel does. */
public final class LabelRoutes {
    private static final Comparator<ForwardingEntry> ORDER = Comparator.<ForwardingEntry>comparingInt(
                    entry -> switch (entry) {
                        case Push _ -> -1;
                        case Swap swap -> swap.in().value();
                        case Pop pop -> pop.in().value();
                    })
            .thenComparing(entry -> entry instanceof Push push ? push.prefix().address() : Ipv4Address.ANY);

    private final Speaker speaker;

    private LabelRoutes(Speaker speaker) {
        this.speaker = speaker;
    }

    public static void register(Speaker speaker) {
        LabelRoutes labels = new LabelRoutes(speaker);
        Pager pager = new Pager("/v1/labels", speaker.loop());
        speaker.routes().add("GET", "/v1/labels", request -> {
            NamePattern lsps = NamePattern.of(request);
            return pager.answerLater(
                    request,
                    speaker.forwarder()::listEntries,
                    ORDER,
                    entry -> Optional.of(labels.describe(entry))
                            .filter(json -> lsps.matches(json.path("lsp").asText())));
        });
    }

    private ObjectNode describe(ForwardingEntry entry) {
        ObjectNode json = Json.object();
        Optional<LspView> owner = switch (entry) {
            case Push push -> {
                outgoing(
                        json.put("prefix", push.prefix().toString()).put("action", "push"),
                        push.labels(),
                        push.nextHop());
                yield speaker.engine().steering(push.prefix());
            }
            case Swap swap -> {
                json.put("label-in", swap.in().value())
                        .put("action", swap.labels().isEmpty() ? "pop" : "swap");
                outgoing(json, swap.labels(), swap.nextHop());
                yield speaker.engine().lsp(swap.in());
            }
            case Pop pop -> {
                json.put("label-in", pop.in().value()).put("action", "pop");
                yield speaker.engine().lsp(pop.in());
            }
        };
        speaker.forwarder()
                .traffic(entry)
                .ifPresent(traffic -> json.put("packets", traffic.packets()).put("octets", traffic.octets()));
        owner.ifPresent(lsp -> json.put("lsp", lsp.name()));
        return json;
    }

    private void outgoing(ObjectNode json, List<Label> labels, NextHop next) {
        json.put("label-out", (labels.isEmpty() ? Label.IMPLICIT_NULL : labels.getFirst()).value());
        speaker.network().link(next.interfaceIndex()).ifPresent(link -> json.put("interface", link.name()));
        json.put("next-hop", next.address().toString());
    }
}
