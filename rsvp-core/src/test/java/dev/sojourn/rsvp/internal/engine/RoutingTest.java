package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.FIRST_LABEL;
import static dev.sojourn.rsvp.internal.engine.Bench.NORTH;
import static dev.sojourn.rsvp.internal.engine.Bench.NORTH_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST;
import static dev.sojourn.rsvp.internal.engine.Messages.KEY;
import static dev.sojourn.rsvp.internal.engine.Messages.ero;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static dev.sojourn.rsvp.internal.engine.Messages.tspec;
import static dev.sojourn.rsvp.internal.engine.Messages.tunnel;
import static dev.sojourn.rsvp.internal.engine.Messages.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.InterfaceId;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RoutingTest {
    private static final Ipv4Address SELF = Ipv4Address.parse("192.0.2.2");
    private static final Ipv4Address NEXT = Ipv4Address.parse("192.0.2.3");

    private final Bench bench = new Bench();

    private void assertForwarded(ExplicitRoute received, NextHop next, ExplicitRoute onward) {
        bench.west(path(received));
        Outbound out = bench.takeOne(PathMessage.class);
        assertThat(out.neighbor()).isEqualTo(next);
        assertThat(out.message().find(ExplicitRoute.class)).contains(onward);
    }

    @Test
    void everySubobjectOfThisNodeIsConsumed() {
        assertForwarded(
                ero("10.0.1.2", "10.0.1.2", "192.0.2.2", "10.0.2.1", "10.0.2.2", "10.0.9.2"),
                EAST_HOP,
                ero("10.0.2.2", "10.0.9.2"));
    }

    @Test
    void looseHopFollowsTheKernelsRoute() {
        bench.kernel.setRoute("192.0.2.5", NORTH, "10.0.3.2");
        assertForwarded(ero("10.0.1.2", "loose 192.0.2.5"), NORTH_HOP, ero("10.0.3.2", "loose 192.0.2.5"));
    }

    @Test
    void looseFirstHopIsRoutedToward() {
        bench.kernel.setRoute("192.0.2.5", NORTH, "10.0.3.2");
        assertForwarded(ero("loose 192.0.2.5"), NORTH_HOP, ero("10.0.3.2", "loose 192.0.2.5"));
    }

    @Test
    void eroThatEndsEarlyIsContinuedTowardTheDestination() {
        bench.kernel.setRoute("192.0.2.9", NORTH, "10.0.3.2");
        assertForwarded(ero("10.0.1.2"), NORTH_HOP, ero("10.0.3.2", "loose 192.0.2.9"));
    }

    @Test
    void pathWithoutAnEroIsRoutedHopByHop() {
        bench.kernel.setRoute("192.0.2.9", NORTH, "10.0.3.2");
        bench.west(without(path(), ExplicitRoute.class));
        Outbound out = bench.takeOne(PathMessage.class);
        assertThat(out.neighbor()).isEqualTo(NORTH_HOP);
        assertThat(out.message().find(ExplicitRoute.class)).isEmpty();
    }

    @Test
    void pathMayStayWithinAnAbstractNode() {
        bench.kernel.setRoute("172.16.0.0/16", EAST, "10.0.2.2");
        assertForwarded(ero("10.0.0.0/16", "172.16.0.1"), EAST_HOP, ero("10.0.0.0/16", "172.16.0.1"));
    }

    @Test
    void unknownSubobjectFurtherOnIsPassedAlong() {
        List<ExplicitHop> hops = new ArrayList<>(ero("10.0.1.2", "10.0.2.2").hops());
        hops.add(new ExplicitHop.Unknown(false, 99, Octets.fromHex("0000")));
        assertForwarded(new ExplicitRoute(hops), EAST_HOP, new ExplicitRoute(hops.subList(1, 3)));
    }

    @Test
    void strictRouterIdIsANeighbourIfTheTopologySaysSo() {
        bench.kernel.setRoute("192.0.2.3", EAST, "10.0.2.2");
        bench.engine.setPathComputer(new PathComputer() {
            @Override
            public Result compute(LspDefinition lsp, List<Hop> current) {
                return new Refused("unused");
            }

            @Override
            public boolean sameRouter(IpAddress one, IpAddress other) {
                return Set.of(one, other).equals(Set.of(ip("10.0.2.2"), NEXT));
            }
        });
        assertForwarded(ero("192.0.2.2", "192.0.2.3"), EAST_HOP, ero("192.0.2.3"));
    }

    @Test
    void transitFollowsANewRouteAndTearsTheOldBranchOnceTheNewForwards() {
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.establish(ero("10.0.1.2"), tspec("1M"));
        bench.kernel.setRoute("192.0.2.9", NORTH, "10.0.3.2");
        bench.settle();
        assertThat(bench.takeOne(PathMessage.class).neighbor()).isEqualTo(NORTH_HOP);
        bench.east(resv());
        assertThat(bench.sent).isEmpty();
        assertThat(bench.kernel.entries())
                .containsExactly(new ForwardingEntry.Swap(FIRST_LABEL, List.of(new Label(500)), EAST_HOP));

        bench.receive(NORTH, resv(new RsvpHop(ip("10.0.3.2"), NORTH), label(600), rro("10.0.3.2")));
        assertThat(bench.kernel.entries())
                .containsExactly(new ForwardingEntry.Swap(FIRST_LABEL, List.of(new Label(600)), NORTH_HOP));
        assertThat(bench.takeOne(PathTearMessage.class).neighbor()).isEqualTo(EAST_HOP);
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(100_000), rro("10.0.1.2", "10.0.3.2"));
        assertThat(bench.reserved(7)).isEqualTo("0");
    }

    @Test
    void routeThatFlipsBackKeepsTheOldBranch() {
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.establish(ero("10.0.1.2"), tspec("1M"));
        bench.kernel.setRoute("192.0.2.9", NORTH, "10.0.3.2");
        bench.settle();
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.settle();
        assertThat(bench.takeOne(PathTearMessage.class).neighbor()).isEqualTo(NORTH_HOP);
        assertThat(bench.lsp().isUp()).isTrue();
        assertThat(bench.reserved(7)).isEqualTo("1M");
    }

    @Test
    void routeThatIsReplacedInTwoStepsChangesNothing() {
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.establish(ero("10.0.1.2"));
        bench.kernel.removeRoute("192.0.2.9");
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.settle();
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void lostRouteEndsARoutedLspButNotAStrictOne() {
        bench.kernel.setRoute("192.0.2.9", EAST, "10.0.2.2");
        bench.establish(tunnel(1), ero("10.0.1.2"));
        bench.establish();
        bench.kernel.removeRoute("192.0.2.9");
        bench.settle();
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(RsvpError.NO_ROUTE);
        assertThat(bench.engine.keys()).containsExactly(KEY);
    }

    @Test
    void lostOutgoingLinkIsNamedToTheIngressAtOnce() {
        bench.establish(tspec("1M"));
        bench.kernel.setLink(EAST, "east", false, 1500, "10.0.2.1/24");
        assertThat(bench.take(PathErrMessage.class).errorSpec())
                .isEqualTo(new ErrorSpec(ip("10.0.2.1"), ErrorSpec.PATH_STATE_REMOVED, RsvpError.NO_ROUTE));
        assertThat(bench.sent).extracting(out -> out.message().type()).containsExactly(MessageType.RESV_TEAR);
        bench.assertNothingIsLeft();
    }

    @Test
    void lostIncomingLinkTearsDownstreamAtOnce() {
        bench.establish();
        bench.kernel.setLink(WEST, "west", false, 1500, "10.0.1.2/24");
        assertThat(bench.sent).extracting(out -> out.message().type()).containsExactly(MessageType.PATH_TEAR);
        bench.assertNothingIsLeft();
    }

    @Test
    void lostAddressEndsTheLspsThatNeedIt() {
        bench.establish();
        bench.kernel.setLink(EAST, "east", true, 1500, "10.0.77.1/24");
        bench.settle();
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(RsvpError.BAD_STRICT_NODE);
        bench.assertNothingIsLeft();
    }

    @Test
    void addedAddressAndUnrelatedSettingsSendNothing() {
        bench.establish();
        bench.kernel.setLink(EAST, "east", true, 1500, "10.0.77.1/24", "10.0.2.1/24");
        bench.configure("west", settings -> settings.withAdminGroups(4));
        bench.settle();
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void interfaceTakenOutOfTheConfigurationLosesItsLsps() {
        bench.establish();
        bench.configure(
                settings -> settings.withInterfaces(settings.interfaces().subList(0, 1)));
        assertThat(bench.takeOne(PathTearMessage.class).neighbor()).isEqualTo(EAST_HOP);
        bench.assertNothingIsLeft();
    }

    @Test
    void changedMtuIsSignalledAtOnce() {
        bench.establish();
        bench.kernel.setLink(EAST, "east", true, 1280, "10.0.2.1/24");
        bench.settle();
        assertThat(bench.take(PathMessage.class).require(Adspec.class).pathMtu())
                .isEqualTo(1280);
        assertThat(bench.take(ResvMessage.class)
                        .require(Flowspec.class)
                        .bucket()
                        .maxPacketSize())
                .isEqualTo(1280);
    }

    @Test
    void unnumberedLinkIsNamedInTheHopAndTheRro() {
        bench.kernel.setLink(EAST, "east", true, 1500, "192.0.2.2/32");
        bench.west(path(new ExplicitRoute(List.of(
                ExplicitHop.strict(ip("10.0.1.2")),
                new ExplicitHop.Unnumbered(false, SELF, EAST),
                new ExplicitHop.Unnumbered(false, NEXT, 9)))));
        Outbound out = bench.takeOne(PathMessage.class);
        PathMessage path = (PathMessage) out.message();
        assertThat(out.envelope()).isEqualTo(new Envelope(EAST, SELF, NEXT, NEXT, 255, false));
        assertThat(path.hop()).isEqualTo(new RsvpHop(SELF, EAST, List.of(new InterfaceId.Unnumbered(SELF, EAST))));
        assertThat(path.require(ExplicitRoute.class).hops())
                .containsExactly(new ExplicitHop.Unnumbered(false, NEXT, 9));
        assertThat(path.require(RecordRoute.class).items()).startsWith(new RecordedItem.Unnumbered(SELF, EAST));
    }

    @Test
    void unnumberedLinkMayBeNamedByItsFarEnd() {
        bench.kernel.setLink(EAST, "east", true, 1500);
        bench.kernel.setLink(NORTH, "north", true, 1500);
        bench.configure("east", _ -> new InterfaceSettings("east", null, 0, 0, new Hop.Unnumbered(NEXT, 8)));
        bench.configure("north", _ -> new InterfaceSettings("north", null, 0, 0, new Hop.Unnumbered(NEXT, 9)));
        ExplicitHop far = new ExplicitHop.Unnumbered(false, NEXT, 9);
        assertForwarded(
                new ExplicitRoute(List.of(ExplicitHop.strict(SELF), far)),
                new NextHop(NORTH, NEXT),
                new ExplicitRoute(List.of(far)));
    }

    @Test
    void hopThatNamesAnotherUnnumberedLinkIsRefused() {
        Ipv4Address previous = Ipv4Address.parse("192.0.2.1");
        bench.kernel.setLink(WEST, "west", true, 1500);
        bench.configure("west", _ -> new InterfaceSettings("west", null, 0, 40, new Hop.Unnumbered(previous, 8)));
        bench.west(path(new RsvpHop(previous, 9, List.of(new InterfaceId.Unnumbered(previous, 9)))));
        assertThat(bench.take(PathErrMessage.class).errorSpec())
                .isEqualTo(
                        new ErrorSpec(SELF, 0, new RsvpError(24, 16), List.of(new InterfaceId.Unnumbered(SELF, 40))));
    }

    @Test
    void linkLocalNextHopIsSpokenToFromALinkLocalAddressAndKeptOutOfTheEro() {
        bench.kernel.setLink(EAST, "east", true, 1500, "fe80::1/64", "2001:db8:2::1/64");
        bench.kernel.setRoute("2001:db8:ffff::9", EAST, "fe80::2");
        bench.engine.add(LspDefinition.builder("red", ip("2001:db8:ffff::9")).build());
        PathMessage path = bench.take(PathMessage.class);
        assertThat(path.hop().address()).isEqualTo(ip("fe80::1"));
        assertThat(path.objects()).contains(ero("loose 2001:db8:ffff::9"), rro("2001:db8:2::1"), LabelRequest.IPV6);
    }
}
