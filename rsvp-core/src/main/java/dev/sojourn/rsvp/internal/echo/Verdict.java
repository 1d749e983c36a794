package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.echo.LabelBindings.Binding;
import dev.sojourn.rsvp.internal.echo.LabelBindings.Next;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares how one request arrived with what signalling expects: steps 3 to 6 of RFC 8029 section 4.4. */
final class Verdict {
    private final LabelBindings bindings;
    private final Network network;
    private final Link link;
    private final List<Label> labels;
    private final RequestContent request;
    private final List<EchoTlv> tlvs = new ArrayList<>();
    private int depth;

    Verdict(LabelBindings bindings, Network network, Link link, List<Label> labels, RequestContent request) {
        this.bindings = bindings;
        this.network = network;
        this.link = link;
        this.labels = labels;
        this.request = request;
    }

    /** Whether this node removes the label and looks at what is under it. */
    static boolean isPopped(Label label, LabelBindings bindings) {
        return label.isNull()
                || label.equals(Label.ROUTER_ALERT)
                || bindings.byLabel(label).filter(lsp -> lsp.next() == null).isPresent();
    }

    ReturnCode decide(boolean validateFec) {
        for (depth = labels.size(); depth > 0; depth--) {
            Label label = labels.get(labels.size() - depth);
            if (!isPopped(label, bindings)) {
                Next next = bindings.byLabel(label).map(Binding::next).orElse(null);
                return next == null ? ReturnCode.NO_LABEL_ENTRY : transit(label, next, validateFec);
            }
        }
        depth = 1;
        if (isMismatch()) {
            return ReturnCode.DOWNSTREAM_MISMATCH;
        }
        Label label = labels.stream()
                .filter(any -> !any.equals(Label.ROUTER_ALERT))
                .findFirst()
                .orElse(Label.IMPLICIT_NULL);
        return fecProblem(label).orElse(ReturnCode.EGRESS);
    }

    /** The stack depth at which {@link #decide} stopped: the return subcode. */
    int depth() {
        return depth;
    }

    /** The downstream mapping that the reply is to carry, if any. */
    List<EchoTlv> tlvs() {
        return tlvs;
    }

    private ReturnCode transit(Label label, Next next, boolean validateFec) {
        if (isMismatch()) {
            return ReturnCode.DOWNSTREAM_MISMATCH;
        }
        Link out = network.link(next.hop().interfaceIndex()).filter(Link::up).orElse(null);
        if (out == null) {
            return ReturnCode.NO_MPLS_FORWARDING;
        }
        if (request.mapping().isEmpty()) {
            return ReturnCode.LABEL_SWITCHED;
        }
        tlvs.add(DownstreamMapping.of(out, next.hop(), next.label()).toTlv());
        InterfaceAddress expected = request.mapping().get().downstream();
        ReturnCode switched = expected.isUnknown() ? ReturnCode.UPSTREAM_INTERFACE_UNKNOWN : ReturnCode.LABEL_SWITCHED;
        return validateFec && !expected.isAllRouters() ? fecProblem(label).orElse(switched) : switched;
    }

    private boolean isMismatch() {
        DownstreamMapping mapping = request.mapping().orElse(null);
        if (mapping == null || mapping.downstream().isAllRouters()) {
            return false;
        }
        InterfaceAddress expected = mapping.downstream();
        boolean rightInterface = expected.isUnknown()
                || (network.isLocal(expected.router())
                        && (expected.address() == null
                                || link.addresses().stream()
                                        .anyMatch(own -> own.address().equals(expected.address()))));
        List<Label> onTheWire = mapping.labels().stream()
                .filter(label -> !label.equals(Label.IMPLICIT_NULL))
                .toList();
        return !rightInterface || (!mapping.labels().isEmpty() && !onTheWire.equals(labels));
    }

    /** Section 4.4.1. */
    private Optional<ReturnCode> fecProblem(Label label) {
        if (request.hidden()) {
            return Optional.empty();
        }
        Optional<Label> signalled = request.fec().flatMap(bindings::byFec).map(Binding::in);
        if (signalled.isEmpty()) {
            return Optional.of(ReturnCode.NO_MAPPING);
        }
        return signalled.get().equals(label) ? Optional.empty() : Optional.of(ReturnCode.WRONG_LABEL);
    }
}
