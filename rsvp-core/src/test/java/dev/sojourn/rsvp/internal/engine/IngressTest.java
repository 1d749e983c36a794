package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.NORTH;
import static dev.sojourn.rsvp.internal.engine.Bench.red;
import static dev.sojourn.rsvp.internal.engine.Messages.answer;
import static dev.sojourn.rsvp.internal.engine.Messages.attribute;
import static dev.sojourn.rsvp.internal.engine.Messages.ero;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.pathErr;
import static dev.sojourn.rsvp.internal.engine.Messages.resvTear;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static dev.sojourn.rsvp.internal.engine.Messages.tspec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.TimeValues;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IngressTest {
    private static final IpPrefix PREFIX = IpPrefix.parse("198.51.100.0/24");

    private final Bench bench = new Bench();

    private static ForwardingEntry push(int label) {
        return new ForwardingEntry.Push(PREFIX, List.of(new Label(label)), EAST_HOP, 1500);
    }

    @Test
    void pathCarriesTheDefinition() {
        bench.engine.add(
                red().bandwidth(Bandwidth.parse("10M")).priorities(4, 3).build());
        assertThat(bench.take(PathMessage.class).objects())
                .containsExactly(
                        new Session(ip("192.0.2.9"), 1, ip("192.0.2.2")),
                        new RsvpHop(ip("10.0.2.1"), EAST),
                        new TimeValues(30_000),
                        ero("10.0.2.2", "10.0.9.2", "loose 192.0.2.9"),
                        LabelRequest.IPV4,
                        attribute(4, 3),
                        new SenderTemplate(ip("192.0.2.2"), 1),
                        tspec("10M"),
                        Adspec.initial(1500),
                        rro("10.0.2.1"));
    }

    @Test
    void prefixIsSteeredWhileTheLspIsUpAndDeletingLeavesNothing() {
        bench.start(red().prefixes(List.of(PREFIX)).bandwidth(Bandwidth.parse("1M")));
        assertThat(bench.kernel.entries()).containsExactly(push(500));
        assertThat(bench.engine.steering(PREFIX).map(LspView::name)).contains("red");
        assertThat(bench.engine.delete("red")).isTrue();
        assertThat(bench.takeOne(PathTearMessage.class).neighbor()).isEqualTo(EAST_HOP);
        assertThat(bench.engine.delete("red")).isFalse();
        bench.assertNothingIsLeft();
    }

    @Test
    void lspIsUpOnlyOnceItsPrefixesForward() {
        bench.kernel.held = new ArrayList<>();
        bench.start(red().prefixes(List.of(PREFIX)));
        assertThat(bench.lsp().state()).isEqualTo(LspState.SIGNALLING);
        bench.kernel.held.getFirst().accept(null);
        assertThat(bench.lsp().state()).isEqualTo(LspState.UP);
    }

    @Test
    void prefixThatCannotBeSteeredFailsTheLspWithTheCause() {
        bench.kernel.held = new ArrayList<>();
        bench.start(red().prefixes(List.of(PREFIX)));
        bench.kernel.held.getFirst().accept("no room");
        assertThat(bench.lsp().state()).isEqualTo(LspState.DOWN);
        assertThat(bench.lsp().lastError().detail()).contains("198.51.100.0/24", "no room");
    }

    @Test
    void conflictsAreRefusedInWords() {
        bench.engine.add(red().prefixes(List.of(PREFIX)).build());
        assertThatThrownBy(() -> bench.engine.add(red().build())).hasMessageContaining("exists already");
        assertThatThrownBy(() -> bench.engine.add(LspDefinition.builder("blue", ip("192.0.2.8"))
                        .prefixes(List.of(PREFIX))
                        .build()))
                .hasMessage("198.51.100.0/24 is steered into LSP 'red' already");
        assertThatThrownBy(() -> bench.engine.add(
                        LspDefinition.builder("blue", ip("10.0.1.2")).build()))
                .hasMessageContaining("address of this node");
        assertThatThrownBy(() -> red().priorities(1, 5).build()).hasMessageContaining("hold priority");
        assertThat(bench.engine.size()).isOne();
    }

    @Test
    void anLspWhosePrefixTheForwarderKeepsRefusingIsRetriedWithBackOff() {
        bench.kernel.held = new ArrayList<>();
        bench.engine.add(red().prefixes(List.of(PREFIX)).build());
        List<Integer> gaps = new ArrayList<>();
        for (int attempt = 0; attempt < 4; attempt++) {
            gaps.add(tenthsAfterARefusedPush());
        }
        bench.east(answer(bench.take(PathMessage.class)));
        bench.kernel.held.removeFirst().accept(null);

        assertThat(gaps).isSorted();
        assertThat(gaps.getLast()).isBetween(59, 81);
        assertThat(bench.lsp().state()).isEqualTo(LspState.UP);
    }

    private int tenthsAfterARefusedPush() {
        bench.east(answer(bench.take(PathMessage.class)));
        bench.kernel.held.removeFirst().accept("the map is full");
        bench.sent.clear();
        int tenths = 0;
        for (; bench.sent.isEmpty(); tenths++) {
            bench.settle();
        }
        return tenths;
    }

    @Test
    void refusedLspIsRetriedWithBackOffAndItsErrorsAreFolded() {
        bench.engine.add(red().build());
        List<Integer> gaps = new ArrayList<>();
        for (int attempt = 0; attempt < 7; attempt++) {
            bench.east(pathErr(bench.take(PathMessage.class), 0, RsvpError.BAD_STRICT_NODE));
            assertThat(bench.lsp().state()).isEqualTo(LspState.DOWN);
            assertThat(bench.takeAll(PathTearMessage.class)).hasSize(1);
            int tenths = 0;
            for (; bench.sent.isEmpty(); tenths++) {
                bench.settle();
            }
            gaps.add(tenths);
        }
        List<Integer> limits = List.of(10, 20, 40, 80, 160, 300, 300);
        IntStream.range(0, 7)
                .forEach(i -> assertThat(gaps.get(i)).isBetween(limits.get(i) * 3 / 4 - 1, limits.get(i) + 1));
        History.Event last = bench.lsp().history().events().getLast();
        assertThat(last)
                .extracting("number", "text", "node", "count")
                .containsExactly(2, "PathErr: Bad strict node (24/2)", ip("10.0.9.1"), 7);
    }

    @Test
    void unansweredPathIsRepeatedUnderTheSameId() {
        bench.engine.add(red().build());
        PathMessage first = bench.take(PathMessage.class);
        bench.runSeconds(1);
        assertThat(bench.take(PathMessage.class)).isEqualTo(first);
    }

    @Test
    void lspThatWasUpIsSignalledAgainAtOnceUnderANewId() {
        PathMessage first = bench.start(red().prefixes(List.of(PREFIX)));
        bench.east(pathErr(first, ErrorSpec.PATH_STATE_REMOVED, RsvpError.NO_ROUTE));
        PathMessage second = bench.take(PathMessage.class);
        assertThat(second.session()).isEqualTo(first.session());
        assertThat(second.sender()).isNotEqualTo(first.sender());
        assertThat(bench.kernel.entries()).isEmpty();
    }

    @Test
    void resvTearTakesTheLspDownUntilAnotherResvComes() {
        PathMessage path = bench.start(red().prefixes(List.of(PREFIX)));
        bench.east(resvTear(path.session(), path.sender().toFilterSpec()));
        assertThat(bench.lsp().state()).isEqualTo(LspState.DOWN);
        assertThat(bench.kernel.entries()).isEmpty();
        bench.east(answer(bench.take(PathMessage.class), label(501)));
        assertThat(bench.kernel.entries()).containsExactly(push(501));
    }

    @Test
    void lspWithoutARouteSaysSoAndStartsWhenOneAppears() {
        bench.engine.add(red().via(List.of()).build());
        bench.runSeconds(100);
        assertThat(bench.lsp().state()).isEqualTo(LspState.DOWN);
        assertThat(bench.lsp().lastError().detail()).isEqualTo("the kernel has no route to 192.0.2.9");
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.settle();
        assertThat(bench.take(PathMessage.class).explicitRoute()).contains(ero("10.0.2.2", "loose 192.0.2.9"));
    }

    @Test
    void makeBeforeBreakMovesTheTrafficBeforeItTearsTheOldLsp() {
        PathMessage old = bench.start(red().prefixes(List.of(PREFIX)));
        bench.engine.reoptimize("red");
        PathMessage next = bench.take(PathMessage.class);
        assertThat(next.session()).isEqualTo(old.session());
        assertThat(bench.engine.lsps("red")).extracting(LspView::active).containsExactly(true, false);
        assertThat(bench.kernel.entries()).containsExactly(push(500));

        bench.east(answer(next, label(501)));
        assertThat(bench.kernel.entries()).containsExactly(push(501));
        assertThat(bench.sent).isEmpty();
        bench.runSeconds(2);
        assertThat(bench.take(PathTearMessage.class).sender()).contains(old.sender());
        assertThat(bench.engine.size()).isOne();
    }

    @Test
    void failedReplacementLeavesTheOldLspAloneAndIsTriedAgain() {
        PathMessage old = bench.start(red().prefixes(List.of(PREFIX)));
        bench.engine.modify(
                red().prefixes(List.of(PREFIX)).bandwidth(Bandwidth.parse("1G")).build());
        bench.east(pathErr(bench.take(PathMessage.class), 0, RsvpError.BANDWIDTH_UNAVAILABLE));
        assertThat(bench.lsp().isUp()).isTrue();
        assertThat(bench.lsp().key().sender()).isEqualTo(old.sender());
        assertThat(bench.kernel.entries()).containsExactly(push(500));
        bench.runSeconds(1);
        assertThat(bench.take(PathMessage.class).tspec()).isEqualTo(tspec("1G"));
    }

    @Test
    void replacementTakesOverWhenTheOldLspFailsFirst() {
        PathMessage old = bench.start(red().prefixes(List.of(PREFIX)));
        bench.engine.reoptimize("red");
        PathMessage next = bench.take(PathMessage.class);
        bench.east(pathErr(old, ErrorSpec.PATH_STATE_REMOVED, RsvpError.NO_ROUTE));
        bench.east(answer(next, label(501)));
        assertThat(bench.kernel.entries()).containsExactly(push(501));
        assertThat(bench.engine.size()).isOne();
    }

    @Test
    void changedPrefixesNeedNoSignalling() {
        bench.start(red().prefixes(List.of(IpPrefix.parse("203.0.113.0/24"))));
        bench.engine.modify(red().prefixes(List.of(PREFIX)).build());
        assertThat(bench.sent).isEmpty();
        assertThat(bench.kernel.entries()).containsExactly(push(500));
    }

    @Test
    void requestToRerouteIsMetByMakeBeforeBreak() {
        PathMessage old = bench.start(red());
        bench.east(pathErr(old, 0, RsvpError.LOCALLY_REPAIRED));
        bench.runSeconds(1);
        assertThat(bench.take(PathMessage.class).sender()).isNotEqualTo(old.sender());
        assertThat(bench.lsp().isUp()).isTrue();
    }

    @Test
    void noticeThatTheStateWasRemovedEndsTheLspWhateverItsCode() {
        PathMessage path = bench.start(red().prefixes(List.of(PREFIX)));
        for (RsvpError error : List.of(RsvpError.LOCALLY_REPAIRED, new RsvpError(34, 0), new RsvpError(25, 99))) {
            bench.east(pathErr(path, ErrorSpec.PATH_STATE_REMOVED, error));
            assertThat(bench.lsp().isUp()).as("after %s", error).isFalse();
            assertThat(bench.kernel.entries()).isEmpty();
            path = bench.take(PathMessage.class);
            bench.east(answer(path));
            bench.runSeconds(1);
        }
    }

    @Test
    void pathComputerMayRefuseIsToldOfFailuresAndIsAskedAgain() {
        Deque<PathComputer.Result> answers = new ArrayDeque<>(List.of(
                new PathComputer.Refused("the egress advertises no RTM"),
                new PathComputer.Route(List.of(Hop.parse("10.0.3.2"))),
                new PathComputer.Route(List.of(Hop.parse("10.0.2.2"))),
                new PathComputer.Refused("the topology is gone")));
        List<String> failures = new ArrayList<>();
        bench.engine.setPathComputer(new PathComputer() {
            @Override
            public Result compute(LspDefinition lsp, List<Hop> current) {
                return answers.remove();
            }

            @Override
            public void failed(LspDefinition lsp, List<Hop> route, ErrorSpec error) {
                failures.add(route + " " + error.node());
            }
        });
        bench.engine.add(red().build());
        assertThat(bench.sent).isEmpty();
        assertThat(bench.lsp().lastError().text()).isEqualTo("the egress advertises no RTM");

        bench.engine.recompute();
        bench.receive(NORTH, pathErr(bench.take(PathMessage.class), 0, RsvpError.BANDWIDTH_UNAVAILABLE));
        assertThat(failures).containsExactly("[10.0.3.2] 10.0.9.1");

        bench.engine.recompute();
        bench.east(answer(bench.take(PathMessage.class)));
        bench.engine.recompute();
        assertThat(bench.lsp().isUp()).as("a refusal costs no LSP that is up").isTrue();
    }

    @Test
    void recomputingDoesNotCutTheBackOffShortForTheSameRoute() {
        bench.engine.add(red().build());
        bench.east(pathErr(bench.take(PathMessage.class), 0, RsvpError.NO_ROUTE));
        bench.engine.recompute();
        assertThat(bench.takeAll(PathMessage.class)).isEmpty();
    }

    @Test
    void manyLspsAreSignalledAWindowAtATime() {
        for (int i = 0; i < 300; i++) {
            bench.engine.add(LspDefinition.builder("lsp" + i, ip("10.0.2.2")).build());
        }
        bench.settle();
        List<Outbound> first = bench.takeAll(PathMessage.class);
        assertThat(first).hasSize(128);
        first.subList(0, 10).forEach(out -> bench.east(answer((PathMessage) out.message())));
        bench.settle();
        assertThat(bench.takeAll(PathMessage.class)).hasSize(10);
    }

    @Test
    void listenerMayGiveCommands() {
        List<String> seen = new ArrayList<>();
        bench.engine.addListener(new LspListener() {
            @Override
            public void changed(LspView lsp) {
                if (lsp.isUp()) {
                    bench.engine.delete(lsp.name());
                }
            }

            @Override
            public void removed(LspView lsp) {
                seen.add(lsp.history().events().getLast().text());
            }
        });
        bench.start(red());
        assertThat(seen).containsExactly("Deleted");
        bench.assertNothingIsLeft();
    }
}
