package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.red;
import static dev.sojourn.rsvp.internal.engine.Messages.ENDING;
import static dev.sojourn.rsvp.internal.engine.Messages.SENDER;
import static dev.sojourn.rsvp.internal.engine.Messages.endingPath;
import static dev.sojourn.rsvp.internal.engine.Messages.ero;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.pathErr;
import static dev.sojourn.rsvp.internal.engine.Messages.pathTear;
import static dev.sojourn.rsvp.internal.engine.Messages.plus;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.resvTear;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static dev.sojourn.rsvp.internal.engine.Messages.sender;
import static dev.sojourn.rsvp.internal.engine.Messages.tspec;
import static dev.sojourn.rsvp.internal.engine.Messages.tunnel;
import static dev.sojourn.rsvp.internal.engine.Messages.unknown;
import static dev.sojourn.rsvp.internal.engine.Messages.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.Style;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each error that a Path or a Resv can earn, with the code and value spelled out as the RFCs give them. */
class RefusalTest {
    private final Bench bench = new Bench();

    private PathErrMessage assertRefused(PathMessage path, int code, int value) {
        bench.west(path);
        Outbound out = bench.takeOne(PathErrMessage.class);
        PathErrMessage error = (PathErrMessage) out.message();
        assertThat(out.neighbor()).isEqualTo(WEST_HOP);
        assertThat(error.errorSpec().error()).isEqualTo(new RsvpError(code, value));
        assertThat(bench.sent).isEmpty();
        bench.assertNothingIsLeft();
        return error;
    }

    private void assertRefused(ResvMessage resv, int code, int value) {
        bench.east(resv);
        Outbound out = bench.takeOne(ResvErrMessage.class);
        assertThat(out.neighbor()).isEqualTo(EAST_HOP);
        assertThat(((ResvErrMessage) out.message()).errorSpec())
                .isEqualTo(new ErrorSpec(ip("10.0.2.1"), 0, new RsvpError(code, value)));
        assertThat(bench.takeAll(ResvMessage.class)).isEmpty();
    }

    @Test
    void unknownClassIsRejectedIgnoredOrForwardedByItsNumber() {
        assertRefused(path(unknown(0x7E, 3)), 13, 0x7E03);
        bench.west(path(unknown(0xBE, 1), unknown(0xFE, 1)));
        assertThat(bench.take(PathMessage.class).all(UnknownObject.class)).containsExactly(unknown(0xFE, 1));
        assertRefused(resv(unknown(0x7E, 3)), 13, 0x7E03);
        bench.east(resv(unknown(0xBE, 1), unknown(0xFE, 1)));
        assertThat(bench.take(ResvMessage.class).all(UnknownObject.class)).containsExactly(unknown(0xFE, 1));
    }

    @Test
    void unknownCTypeIsRejected() {
        assertRefused(path(unknown(19, 4)), 14, 0x1304);
    }

    @ParameterizedTest
    @CsvSource({"1, c0000209110013c4", "13, 0000000100000007c0000201"})
    void plainAndMultipointSessionsAreRefusedByTheirCType(int cType, String body) {
        UnknownObject session = new UnknownObject(1, cType, Octets.fromHex(body));
        assertThat(assertRefused(path(session), 14, 0x0100 + cType).objects()).startsWith(session);
    }

    @Test
    void errorIsNeverAnsweredWithAnError() {
        bench.establish();
        bench.east(plus(pathErr(path(), 0, RsvpError.NO_ROUTE), unknown(0x7E, 1)));
        assertThat(bench.sent).isEmpty();
        assertThat(bench.count(EngineCounter.UNUSABLE_MESSAGE)).isOne();
    }

    @Test
    void whatATearNeedNotCarryIsIgnored() {
        bench.establish();
        bench.east(resvTear(unknown(7, 1), unknown(9, 2)));
        assertThat(bench.takeAll(ResvTearMessage.class)).hasSize(1);
        bench.west(pathTear(unknown(12, 2), unknown(13, 9)));
        bench.assertNothingIsLeft();
    }

    @Test
    void fixedFilterDescriptorsAreRefusedOneByOne() {
        IntStream.rangeClosed(1, 3).forEach(lspId -> bench.west(path(sender(lspId))));
        UnknownObject tooLarge = unknown(16, 1);
        bench.east(plus(
                resv(Style.FIXED_FILTER, tooLarge),
                sender(2).toFilterSpec(),
                label(502),
                sender(3).toFilterSpec(),
                tooLarge));
        assertThat(bench.takeAll(ResvErrMessage.class))
                .map(out -> out.message().all(FilterSpec.class))
                .containsExactly(
                        List.of(sender(1).toFilterSpec()), List.of(sender(3).toFilterSpec()));
        assertThat(bench.take(ResvMessage.class).all(FilterSpec.class))
                .containsExactly(sender(2).toFilterSpec());
    }

    @Test
    void pathWithoutALabelRequest() {
        assertRefused(without(path(), LabelRequest.class), 21, 2);
    }

    @Test
    void emptyEro() {
        assertRefused(path(ero()), 24, 1);
    }

    @Test
    void unknownEroSubobjectComesBackWithTheRest() {
        ExplicitHop strange = new ExplicitHop.Unknown(false, 99, Octets.fromHex("0000"));
        ExplicitHop last = ExplicitHop.strict(ip("10.0.9.2"));
        PathErrMessage error = assertRefused(
                path(new ExplicitRoute(List.of(ExplicitHop.strict(ip("10.0.1.2")), strange, last))), 24, 1);
        assertThat(error.require(ExplicitRoute.class).hops()).containsExactly(strange, last);
    }

    @Test
    void eroThatGoesOnPastTheEgress() {
        assertRefused(endingPath(ero("10.0.1.2", "10.0.2.2")), 24, 1);
    }

    @Test
    void badStrictNodeEvenWithARouteToIt() {
        bench.kernel.setRoute("0.0.0.0/0", EAST, "10.0.2.2");
        assertRefused(path(ero("10.0.1.2", "10.0.9.2")), 24, 2);
    }

    @Test
    void strictNodeBehindAnInterfaceWithoutRsvp() {
        assertRefused(path(ero("10.0.1.2", "10.0.99.2")), 24, 2);
    }

    @Test
    void badLooseNode() {
        assertRefused(path(ero("10.0.1.2", "loose 10.0.9.2")), 24, 3);
    }

    @Test
    void badInitialSubobject() {
        assertRefused(path(ero("10.0.1.7", "10.0.2.2")), 24, 4);
    }

    @Test
    void noRouteTowardTheDestination() {
        assertRefused(without(path(), ExplicitRoute.class), 24, 5);
    }

    @Test
    void loopInThePathsRro() {
        assertRefused(path(rro("10.0.1.1", "10.0.3.1")), 24, 7);
    }

    @Test
    void loopWithoutAnRroEndsByTheHopCount() {
        assertRefused(without(path(new Adspec(false, 256, 0, 0, 1500, Octets.EMPTY)), RecordRoute.class), 24, 7);
    }

    @Test
    void loopInTheResvsRroIsDroppedSilently() {
        bench.west(path());
        bench.sent.clear();
        bench.east(resv(rro("10.0.2.2", "10.0.3.1")));
        assertThat(bench.sent).isEmpty();
        assertThat(bench.count(EngineCounter.RESV_LOOP)).isOne();
    }

    @Test
    void routerWithoutRsvpInThePath() {
        bench.kernel.setRoute("10.0.0.0/24", WEST, "10.0.1.1");
        bench.engine.receive(
                new Envelope(WEST, ip("192.0.2.1"), ip("192.0.2.9"), null, 254, true),
                path(new RsvpHop(ip("10.0.0.1"), 1)));
        Outbound out = bench.takeOne(PathErrMessage.class);
        assertThat(((PathErrMessage) out.message()).errorSpec().error()).isEqualTo(new RsvpError(24, 8));
        assertThat(out.envelope().destination()).isEqualTo(ip("10.0.0.1"));
        assertThat(out.neighbor()).isEqualTo(WEST_HOP);
    }

    @Test
    void labelAllocationFailure() {
        bench.configure(settings -> settings.withLabels(new LabelRange(100, 100)));
        bench.establish(tunnel(1));
        bench.west(path());
        bench.east(resv());
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(24, 9));
        assertThat(bench.engine.keys()).containsExactly(new LspKey(tunnel(1), SENDER));
    }

    @Test
    void unsupportedL3pidAtTheEgressOnly() {
        assertRefused(endingPath(new LabelRequest(0x8137)), 24, 10);
        bench.west(path(new LabelRequest(0x8137)));
        assertThat(bench.take(PathMessage.class).labelRequest()).contains(new LabelRequest(0x8137));
        assertRefused(resv(label(3)), 24, 6);
    }

    @Test
    void unknownRequiredAttributeBit() {
        assertRefused(path(LspRequiredAttributes.EMPTY.withFlag(21, true)), 30, 21);
    }

    @Test
    void unknownRequiredAttributeTlv() {
        assertRefused(path(new LspRequiredAttributes(List.of(new AttributeTlv.Opaque(77, Octets.EMPTY)))), 29, 77);
    }

    @Test
    void resvWithoutPathState() {
        assertRefused(resv(), 3, 0);
    }

    @Test
    void resvForAnUnknownSender() {
        bench.west(path());
        assertRefused(resv(sender(2).toFilterSpec()), 4, 0);
    }

    @Test
    void conflictingStyle() {
        bench.establish();
        bench.west(path(sender(2)));
        assertRefused(resv(Style.FIXED_FILTER, sender(2).toFilterSpec()), 5, 0b10010);
    }

    @Test
    void wildcardStyle() {
        bench.west(path());
        assertRefused(resv(Style.WILDCARD_FILTER), 6, 0);
    }

    @Test
    void missingFlowspec() {
        bench.west(path());
        assertRefused(without(resv(), Flowspec.class), 21, 3);
    }

    @Test
    void missingOrReservedLabel() {
        bench.west(path());
        assertRefused(without(resv(), LabelObject.class), 24, 6);
        assertRefused(resv(label(13)), 24, 6);
        assertThat(bench.engine.labelsInUse()).isZero();
    }

    @Test
    void limitsRefuseNewLspsAndSpareTheOthers() {
        bench.configure(settings -> settings.withLimits(2, 1));
        bench.establish();
        bench.west(path(tunnel(8)));
        assertThat(bench.take(PathErrMessage.class).errorSpec().error().code()).isEqualTo(23);
        bench.west(path(tunnel(8), new RsvpHop(ip("10.0.1.8"), 1)));
        bench.west(path(tunnel(9), new RsvpHop(ip("10.0.1.9"), 1)));
        bench.west(path(tspec("1M")));
        assertThat(bench.engine.keys()).extracting(LspKey::tunnelId).containsExactlyInAnyOrder(7, 8);
        assertThat(bench.count(EngineCounter.LSP_LIMIT)).isEqualTo(2);
    }

    @Test
    void pathGoesOnWithoutAnRroThatDoesNotFit() {
        bench.west(path(longRoute()));
        assertThat(bench.take(PathMessage.class).recordRoute()).isEmpty();
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(25, 1));
    }

    @Test
    void resvGoesOnWithoutAnRroThatDoesNotFit() {
        bench.west(path());
        bench.east(resv(longRoute()));
        assertThat(bench.take(ResvMessage.class).find(RecordRoute.class)).isEmpty();
        assertThat(bench.take(ResvErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(25, 1));
    }

    @Test
    void egressTurnsTheNoticeAroundAndTheIngressStopsRecording() {
        bench.west(endingPath());
        bench.west(resv(ENDING)
                .errorReply(new RsvpHop(ip("10.0.1.1"), 1), new ErrorSpec(ip("10.0.1.1"), 0, new RsvpError(25, 1))));
        RsvpError notice = bench.take(PathErrMessage.class).errorSpec().error();
        assertThat(notice).isEqualTo(new RsvpError(25, 2));

        PathMessage path = bench.start(red());
        bench.east(pathErr(path, 0, notice));
        assertThat(bench.take(PathMessage.class)).isEqualTo(without(path, RecordRoute.class));
        assertThat(bench.lsp().isUp()).isTrue();
    }

    @Test
    void aResvTearThatNamesNoSenderIsCountedAndEndsNothing() {
        bench.establish();
        bench.east(without(resvTear(), FilterSpec.class));
        assertThat(bench.count(EngineCounter.NO_MATCHING_STATE)).isEqualTo(1);
        assertThat(bench.lsp().isUp()).isTrue();
    }

    private static RecordRoute longRoute() {
        return rro(IntStream.range(0, 170).mapToObj(host -> "10.9.0." + host).toArray(String[]::new));
    }
}
