package dev.sojourn.rsvp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.internal.neighbor.WireCounter;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What keeps a node with very many LSPs quick and small. */
class ManyLspsTest {
    private final Simulation simulation = new Simulation(1);
    private final List<SimNode> nodes = simulation.chain("A", "B", "C");
    private final SimNode a = nodes.get(0);
    private final SimNode b = nodes.get(1);

    private void add(String name) {
        a.engine().add(simulation.lsp(name, "A", "B", "C").build());
    }

    @Test
    void aTurnThatEndsEveryLspSendsAsItGoes() {
        int count = 1500;
        for (int i = 0; i < count; i++) {
            add("lsp-" + i);
        }
        simulation.runUntil(() -> a.engine().count(Role.INGRESS, LspState.UP) == count);

        a.engine().shutdown();

        assertThat(a.rsvp().counters().get(WireCounter.PATH_TEARS_SENT)).isPositive();
        simulation.settle();
        assertThat(b.engine().size()).isZero();
        assertThat(b.rsvp().advertisedLsps()).isZero();
    }

    @Test
    void lspsAreFoundByNameWhileOthersComeAndGo() {
        // These two have the same hash.
        add("Aa");
        IntStream.range(0, 200).forEach(i -> add("lsp-" + i));
        add("BB");
        simulation.settle();
        IntStream.range(0, 200).filter(i -> i % 20 != 0).forEach(i -> a.engine().delete("lsp-" + i));
        add("late");
        simulation.settle();

        for (SimNode node : nodes) {
            assertThat(node.lsps())
                    .hasSize(13)
                    .allSatisfy(lsp -> assertThat(node.engine().lsps(lsp.name()))
                            .extracting(LspView::key)
                            .containsExactly(lsp.key()));
            assertThat(node.engine().lsps("lsp-1")).isEmpty();
        }
    }

    @Test
    void aListenerThatWantsNoPlainLspsHearsOnlyOfThoseWithExtensionStateFromWhenTheyAreUp() {
        List<String> heard = new ArrayList<>();
        b.extend(_ -> new Marker()).onStart(engine -> engine.addListener(new Choosy(heard)));
        add("plain");
        add("marked");
        simulation.settle();

        a.engine().delete("plain");
        a.engine().delete("marked");
        simulation.settle();

        assertThat(heard).containsExactly("marked UP", "marked removed");
    }

    private static final class Marker implements Extension {
        @Override
        public void onPath(LspContext lsp, Draft path) {
            lsp.setState(Lsp.nameIn(lsp.path()).equals("marked") ? "state" : null);
        }
    }

    private record Choosy(List<String> heard) implements LspListener {
        @Override
        public boolean wantsPlainLsps() {
            return false;
        }

        @Override
        public void changed(LspView lsp) {
            heard.add(lsp.name() + " " + lsp.state());
        }

        @Override
        public void removed(LspView lsp) {
            heard.add(lsp.name() + " removed");
        }
    }
}
