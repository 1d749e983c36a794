package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.FIRST_LABEL;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.red;
import static dev.sojourn.rsvp.internal.engine.Messages.answer;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.pathErr;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.tunnel;
import static dev.sojourn.rsvp.internal.engine.Messages.unknown;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.LspIdentity;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecoveryLabel;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.UnknownObject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class GracefulRestartTest {
    private static final Duration RECOVERY = Duration.ofSeconds(60);
    private static final Label SECOND_LABEL = new Label(100_001);

    private final Bench bench = new Bench();

    private void restartWithTwoLsps() {
        bench.west(path(tunnel(1)));
        bench.east(resv(tunnel(1), label(400)));
        bench.establish();
        bench.restart();
        assertThat(bench.engine.recover(RECOVERY)).isTrue();
    }

    @Test
    void recoveryLabelReclaimsTheEntryAndTheRestIsRemovedInTime() {
        restartWithTwoLsps();
        bench.west(path(new RecoveryLabel(SECOND_LABEL)));
        PathMessage onward = bench.take(PathMessage.class);
        assertThat(onward.objects()).contains(new UnknownObject(129, 1, Octets.fromHex("000001f4")));
        assertThat(onward.find(RecoveryLabel.class)).isEmpty();
        bench.east(resv());
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(100_001));
        bench.runSeconds(59);
        assertThat(bench.kernel.entries()).extracting("in").containsOnly(FIRST_LABEL, SECOND_LABEL);
        bench.runSeconds(1);
        assertThat(bench.kernel.entries()).extracting("in").containsOnly(SECOND_LABEL);
        assertThat(bench.engine.labelsInUse()).isOne();
    }

    @Test
    void entryIsAlsoFoundByItsOutgoingLabel() {
        restartWithTwoLsps();
        bench.establish();
        assertThat(bench.lsp().labelIn()).contains(SECOND_LABEL);
    }

    @Test
    void newLspGetsNoLabelThatAwaitsRecovery() {
        restartWithTwoLsps();
        bench.west(path(tunnel(3), new RecoveryLabel(new Label(777))));
        bench.east(resv(tunnel(3), label(600)));
        assertThat(bench.lsp().labelIn()).contains(new Label(100_002));
    }

    @Test
    void resvWithoutPathStateIsNotAnsweredDuringRecovery() {
        restartWithTwoLsps();
        bench.east(resv());
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void withoutARecoveryTimeOldEntriesGoAtOnce() {
        bench.establish();
        bench.restart();
        assertThat(bench.engine.recover(Duration.ZERO)).isFalse();
        bench.assertNothingIsLeft();
    }

    @Test
    void ingressKeepsItsIdsAndItsPush() {
        IpPrefix prefix = IpPrefix.parse("198.51.100.0/24");
        bench.start(red().prefixes(List.of(prefix)));
        bench.restart();
        bench.engine.recover(RECOVERY);
        bench.engine.add(red().prefixes(List.of(prefix)).build(), new LspIdentity(40, 41));
        assertThat(bench.kernel.entries()).extracting("prefix").containsExactly(prefix);
        PathMessage path = bench.take(PathMessage.class);
        assertThat(List.of(path.session().tunnelId(), path.sender().lspId())).containsExactly(40, 41);
        bench.east(answer(path));
        bench.run(RECOVERY);
        assertThat(bench.kernel.entries()).extracting("prefix").containsExactly(prefix);
    }

    @Test
    void helperNeitherRefreshesNorTimesOutWhileItWaits() {
        bench.establish();
        bench.engine.neighborRestarting(WEST_HOP);
        bench.engine.neighborRestarting(EAST_HOP);
        bench.runSeconds(600);
        assertThat(bench.sent).isEmpty();
        assertThat(bench.lsp().isUp()).isTrue();
        bench.engine.neighborUp(EAST_HOP);
        bench.settle();
        assertThat(bench.take(PathMessage.class).find(RecoveryLabel.class)).isEmpty();
    }

    @Test
    void upstreamHelperSendsTheRecoveryLabelUntilAResvComes() {
        bench.establish();
        bench.engine.neighborRestarted(EAST_HOP, RECOVERY);
        bench.runSeconds(7);
        assertThat(bench.takeAll(PathMessage.class))
                .hasSizeGreaterThan(1)
                .allMatch(out -> out.message().objects().contains(new RecoveryLabel(new Label(500))));
        bench.east(resv());
        bench.runSeconds(45);
        assertThat(bench.takeAll(PathMessage.class))
                .isNotEmpty()
                .allMatch(out -> out.message().find(RecoveryLabel.class).isEmpty());
    }

    @Test
    void downstreamHelperHoldsItsResvUntilThePathComes() {
        bench.establish();
        bench.engine.neighborRestarted(WEST_HOP, RECOVERY);
        bench.runSeconds(50);
        assertThat(bench.takeAll(ResvMessage.class)).isEmpty();
        bench.west(path(unknown(129, 1)));
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(100_000));
    }

    @Test
    void pathThatThePreviousHopsKernelRoutedOnDrawsNoError() {
        bench.establish();
        bench.kernel.setRoute("10.0.0.0/24", Bench.WEST, "10.0.1.1");
        bench.engine.receive(
                new Envelope(Bench.WEST, ip("192.0.2.1"), ip("192.0.2.9"), null, 254, true),
                path(new RsvpHop(ip("10.0.0.1"), 5)));
        assertThat(bench.sent).isEmpty();
        assertThat(bench.lsp().isUp()).isTrue();
    }

    @Test
    void errorFromBeyondTheNextHopEndsOnlyAnLspThatIsNotUp() {
        Envelope routed = new Envelope(Bench.EAST, ip("10.0.9.2"), ip("10.0.2.1"), null, 254, false);
        PathMessage up = bench.start(red());
        bench.engine.receive(routed, pathErr(up, 0, RsvpError.NON_RSVP_HOP));
        assertThat(bench.lsp().isUp()).isTrue();

        bench.engine.reoptimize("red");
        bench.engine.receive(routed, pathErr(bench.take(PathMessage.class), 0, RsvpError.NON_RSVP_HOP));
        assertThat(bench.lsp().lastError().error()).isEqualTo(RsvpError.NON_RSVP_HOP);
    }

    @Test
    void neighbourThatKeptNothingLosesItsLsps() {
        bench.establish();
        bench.engine.neighborRestarted(EAST_HOP, Duration.ZERO);
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(RsvpError.NO_ROUTE);
        bench.assertNothingIsLeft();
    }
}
