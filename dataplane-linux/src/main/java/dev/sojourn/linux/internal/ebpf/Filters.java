package dev.sojourn.linux.internal.ebpf;

import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Errno;
import java.util.Optional;

/** Sojourn's tc filter on an interface's ingress. It holds the program, and through it the maps, past the daemon's end. */
final class Filters {
    private static final int HEADER = 20;
    private static final int HANDLE = 1;
    private static final int PRIORITY = 46;
    private static final int QDISC = Rtnetlink.TC_H_CLSACT & 0xFFFF0000;
    private static final int INGRESS = QDISC | Rtnetlink.TC_H_MIN_INGRESS;
    private static final int INFO = PRIORITY << 16 | Short.toUnsignedInt(Addresses.networkOrder(Abi.ETH_P_ALL));
    private static final String NAME = "sojourn";

    private final Netlink netlink;

    Filters(Netlink netlink) {
        this.netlink = netlink;
    }

    /** Attaches a program, in one step if it replaces an earlier one. */
    void attach(int interfaceIndex, String interfaceName, int program) {
        String action = "attach a tc filter to " + interfaceName;
        netlink.execute(Request.trafficControl(
                                Rtnetlink.RTM_NEWQDISC, Request.INSERT, interfaceIndex, QDISC, Rtnetlink.TC_H_CLSACT, 0)
                        .string(Rtnetlink.TCA_KIND, "clsact"))
                .check(action, Errno.EEXIST);
        netlink.execute(filter(Rtnetlink.RTM_NEWTFILTER, Request.UPSERT, interfaceIndex)
                        .nested(
                                Rtnetlink.TCA_OPTIONS,
                                options -> options.u32(Rtnetlink.TCA_BPF_FD, program)
                                        .string(Rtnetlink.TCA_BPF_NAME, NAME)
                                        .u32(Rtnetlink.TCA_BPF_FLAGS, Rtnetlink.TCA_BPF_FLAG_ACT_DIRECT)))
                .check(action);
    }

    /** Removes the filter. The clsact qdisc stays, since it may hold other filters. */
    void detach(int interfaceIndex) {
        if (programOn(interfaceIndex).isPresent()) {
            netlink.execute(filter(Rtnetlink.RTM_DELTFILTER, 0, interfaceIndex));
        }
    }

    /** The ID of the attached program. */
    Optional<Integer> programOn(int interfaceIndex) {
        Request request = Request.trafficControl(Rtnetlink.RTM_GETTFILTER, 0, interfaceIndex, 0, INGRESS, INFO);
        return netlink
                .dump(
                        request,
                        reply -> Optional.of(reply.attributes(HEADER).nested(Rtnetlink.TCA_OPTIONS))
                                .filter(options ->
                                        options.string(Rtnetlink.TCA_BPF_NAME).equals(NAME))
                                .map(options -> options.u32(Rtnetlink.TCA_BPF_ID)))
                .stream()
                .findFirst();
    }

    private static Request filter(int type, int flags, int interfaceIndex) {
        return Request.trafficControl(type, flags, interfaceIndex, HANDLE, INGRESS, INFO)
                .string(Rtnetlink.TCA_KIND, "bpf");
    }
}
