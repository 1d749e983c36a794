package dev.sojourn.rtm.internal.signal;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.ExtensionHost;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.internal.sim.Recording;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rtm.internal.timing.LspSink;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.rtm.internal.timing.TimingLsp;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Routers B to F of RFC 8169's figure 6, as real engines on virtual time. B, D and F start with two-step RTM. */
final class Figure6 {
    private static final List<String> NAMES = List.of("B", "C", "D", "E", "F");

    final Simulation sim = new Simulation(8169);
    final Recording wire = sim.record();

    private final Map<String, Map<Object, TimingLsp>> timing = new HashMap<>();
    private final Map<String, Meddler> meddlers = new HashMap<>();
    private final Map<IpAddress, IpAddress> owners = new HashMap<>();
    private final Map<String, ActiveLsps> active = new HashMap<>();

    /** Makes a node send what another implementation might. */
    private static final class Meddler implements Extension {
        Consumer<Draft> edit = resv -> {};
        Consumer<Draft> editPath = path -> {};
        ExtensionHost host;

        @Override
        public void attach(ExtensionHost newHost) {
            host = newHost;
        }

        @Override
        public void onPath(LspContext lsp, Draft path) {
            editPath.accept(path);
        }

        @Override
        public void onResv(LspContext lsp, Draft resv) {
            edit.accept(resv);
        }
    }

    private record Sink(Map<Object, TimingLsp> lsps) implements LspSink {
        @Override
        public void put(Object key, TimingLsp lsp) {
            lsps.put(key, lsp);
        }

        @Override
        public void remove(Object key) {
            lsps.remove(key);
        }
    }

    Figure6() {
        this(false);
    }

    Figure6(boolean unnumbered) {
        for (int i = 1; i < NAMES.size(); i++) {
            BiFunction<SimNode, SimNode, SimLink> link = unnumbered ? sim::unnumberedLink : sim::link;
            link.apply(node(NAMES.get(i - 1)), node(NAMES.get(i)));
        }
        for (String name : NAMES) {
            timing.put(name, new LinkedHashMap<>());
            meddlers.put(name, new Meddler());
            active.put(name, new ActiveLsps(new Sink(timing.get(name))));
            RtmPolicy policy =
                    new RtmPolicy("BDF".contains(name) ? everywhere(name) : Map.of(), false, RtmSetEncoding.RFC_5420);
            node(name)
                    .extend(node -> new RtmExtension(policy, address -> Optional.ofNullable(owners.get(address))))
                    .extend(node -> meddlers.get(name))
                    .onStart(engine -> engine.addListener(active.get(name)));
        }
        NAMES.forEach(name -> node(name).engine());
    }

    SimNode node(String name) {
        return sim.node(name);
    }

    Map<String, RtmMode> everywhere(String name) {
        return node(name).links().stream()
                .collect(Collectors.toMap(link -> link.interfaceName(node(name)), link -> RtmMode.TWO_STEP));
    }

    String interfaceOf(String name, String toward) {
        return node(name).linkTo(node(toward)).interfaceName(node(name));
    }

    /** What a node records in the Resv that it sends to its neighbour. */
    RtmNode recorded(String name, String toward) {
        return new RtmNode.Numbered(node(name).linkTo(node(toward)).address(node(name)));
    }

    void reload(String name, RtmPolicy policy) {
        node(name).extension(RtmExtension.class).setPolicy(policy);
        sim.settle();
    }

    void reload(String name, Map<String, RtmMode> modes) {
        reload(name, new RtmPolicy(modes, false, RtmSetEncoding.RFC_5420));
    }

    void meddle(String name, Consumer<Draft> edit) {
        meddlers.get(name).edit = edit;
        meddlers.get(name).host.updateAll();
        sim.settle();
    }

    void meddleWithPath(String name, Consumer<Draft> edit) {
        meddlers.get(name).editPath = edit;
    }

    /** The TE database learns who has these addresses. */
    void learn(String owner, IpAddress... addresses) {
        Stream.of(addresses).forEach(address -> owners.put(address, node(owner).routerId()));
        NAMES.forEach(name -> node(name)
                .extension(RtmExtension.class)
                .recount(active.get(name).restingOnGrouping()));
        sim.settle();
    }

    LspDefinition.Builder lsp() {
        return sim.lsp("timing", NAMES.toArray(String[]::new)).option(new RtmRequest());
    }

    void signal(LspDefinition.Builder lsp) {
        node("B").engine().add(lsp.build());
        sim.settle();
    }

    void signal() {
        signal(lsp());
    }

    LspView view(String name) {
        return node(name).lsp("timing");
    }

    RtmStatus status(String name) {
        return view(name).extensionState(RtmStatus.class).orElseThrow();
    }

    /** What a node's timing path has been told. */
    List<TimingLsp> timing(String name) {
        return List.copyOf(timing.get(name).values());
    }

    FlowDescriptor lastResv(String from, String to) {
        return wire.messages(node(from), node(to), ResvMessage.class)
                .getLast()
                .flowDescriptors()
                .getFirst();
    }

    RtmSet lastSet(String from, String to) {
        return RtmSet.of(lastResv(from, to).attributes().orElseThrow().tlvs().getLast())
                .orElseThrow();
    }
}
