package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Messages.attribute;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.pathTear;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.sender;
import static dev.sojourn.rsvp.internal.engine.Messages.tspec;
import static dev.sojourn.rsvp.internal.engine.Messages.tunnel;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.resource.LinkBandwidth;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.SessionAttribute.Affinities;
import dev.sojourn.rsvp.object.Style;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
    private final Bench bench = new Bench();

    @BeforeEach
    void limitTheEast() {
        bench.configure(
                "east",
                settings -> settings.withBandwidth(Bandwidth.parse("100M")).withAdminGroups(0b0110));
    }

    @Test
    void reservationsCountAtTheirHoldPriorityAndEveryWeakerOne() {
        bench.establish(tunnel(1), tspec("30M"), attribute(2, 2));
        bench.establish(tunnel(2), tspec("70M"), attribute(5, 5));
        assertThat(IntStream.range(0, 8).mapToObj(bench::reserved))
                .containsExactly("0", "0", "30M", "30M", "30M", "100M", "100M", "100M");
        assertThat(bench.engine.interfaces().get(1).available(3)).contains(Bandwidth.parse("70M"));
    }

    @Test
    void pathThatCannotFitIsRefusedAndNamesTheLink() {
        bench.establish(tunnel(1), tspec("60M"), attribute(4, 4));
        bench.west(path(tspec("50M"), attribute(4, 4)));
        assertThat(bench.take(PathErrMessage.class).errorSpec())
                .isEqualTo(new ErrorSpec(ip("10.0.2.1"), 0, new RsvpError(1, 2)));
        assertThat(bench.engine.size()).isOne();
    }

    @Test
    void secondResvForTheSameRoomIsRefusedBothWays() {
        bench.west(path(tspec("60M")));
        bench.establish(tunnel(1), tspec("60M"));
        bench.east(resv());
        assertThat(bench.take(ResvErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(1, 2));
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(1, 2));
        assertThat(bench.reserved(7)).isEqualTo("60M");
        assertThat(bench.engine.labelsInUse()).isOne();
    }

    @Test
    void weakestArePreemptedAndOnlyWhenTheResvComes() {
        bench.establish(tunnel(1), tspec("40M"), attribute(7, 7));
        bench.establish(tunnel(2), tspec("40M"), attribute(5, 5));
        bench.west(path(tspec("50M"), attribute(3, 3)));
        assertThat(bench.engine.size()).isEqualTo(3);
        bench.east(resv());
        PathErrMessage error = bench.take(PathErrMessage.class);
        assertThat(error.session()).isEqualTo(tunnel(1));
        assertThat(error.errorSpec().error()).isEqualTo(new RsvpError(2, 5));
        assertThat(bench.take(PathTearMessage.class).session()).isEqualTo(tunnel(1));
        assertThat(bench.engine.keys()).extracting(LspKey::tunnelId).containsExactlyInAnyOrder(2, 7);
        assertThat(bench.reserved(7)).isEqualTo("90M");
    }

    @Test
    void lspsOfOneSessionShareTheirReservation() {
        bench.establish(tspec("70M"));
        bench.establish(sender(2), tspec("90M"));
        assertThat(bench.reserved(7)).isEqualTo("90M");
        bench.west(pathTear(sender(2)));
        assertThat(bench.reserved(7)).isEqualTo("70M");
    }

    @Test
    void fixedFilterLspsDoNotShare() {
        SessionAttribute distinct = new SessionAttribute(7, 0, 0, "red");
        bench.west(path(tspec("70M"), distinct));
        bench.east(resv(Style.FIXED_FILTER));
        bench.west(path(sender(2), tspec("70M"), distinct));
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(1, 2));
    }

    @Test
    void reservationInAnotherStyleThanWasAskedForIsNotCountedTwice() {
        bench.west(path(tspec("60M")));
        bench.east(resv(Style.FIXED_FILTER));
        bench.engine.updateAll();
        bench.settle();
        assertThat(bench.takeAll(PathErrMessage.class)).isEmpty();
        assertThat(bench.reserved(7)).isEqualTo("60M");
    }

    @Test
    void refusedIncreaseLeavesTheReservationInPlace() {
        bench.establish(tspec("70M"));
        bench.west(path(tspec("170M")));
        assertThat(bench.take(PathErrMessage.class).errorSpec().flags()).isZero();
        assertThat(bench.lsp().isUp()).isTrue();
        assertThat(bench.reserved(7)).isEqualTo("70M");
        bench.west(path(tspec("80M")));
        assertThat(bench.reserved(7)).isEqualTo("80M");
    }

    @Test
    void loweredBandwidthPreemptsTheWeakestOnly() {
        bench.establish(tunnel(1), tspec("40M"), attribute(1, 1));
        bench.establish(tunnel(2), tspec("40M"), attribute(6, 6));
        bench.configure("east", settings -> settings.withBandwidth(Bandwidth.parse("50M")));
        bench.settle();
        assertThat(bench.engine.keys()).extracting(LspKey::tunnelId).containsExactly(1);
    }

    @Test
    void wholeLinkCanBeReservedDespiteRounding() {
        bench.configure("east", settings -> settings.withBandwidth(new Bandwidth(1_234_567_891)));
        bench.establish(tspec("1234567891"));
        assertThat(bench.engine.interfaces().get(1).available(7).orElseThrow().bitsPerSecond())
                .isLessThan(128);
    }

    @Test
    void absurdRatesCannotOverflowTheBooks() {
        LinkBandwidth<Integer> link = new LinkBandwidth<>();
        for (int holder = 0; holder < 10_000 && link.admits(null, Long.MAX_VALUE, 7); holder++) {
            link.reserve(holder, null, Long.MAX_VALUE, 7);
        }
        assertThat(link.reservedAt(7)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"0,0,0,true", "1,0,0,true", "2,0,0,false", "0,3,0,true", "0,9,0,false", "0,0,6,true", "0,0,7,false"})
    void affinitiesAreHeldAgainstTheOutgoingLink(int excludeAny, int includeAny, int includeAll, boolean accepted) {
        SessionAttribute attribute = attribute(7, 0).withAffinities(new Affinities(excludeAny, includeAny, includeAll));
        bench.west(path(attribute));
        if (accepted) {
            assertThat(bench.take(PathMessage.class).sessionAttribute()).contains(attribute);
        } else {
            assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(24, 5));
        }
    }
}
