package dev.sojourn.linux.internal;

import dev.sojourn.linux.internal.ebpf.EbpfTable;
import dev.sojourn.linux.internal.forward.KernelForwarder;
import dev.sojourn.linux.internal.forward.MplsSettings;
import dev.sojourn.linux.internal.forward.MplsTable;
import dev.sojourn.linux.internal.forward.Table;
import dev.sojourn.linux.internal.forward.UnusedTable;
import dev.sojourn.linux.internal.sys.KernelException;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a forwarder's table, and clears away what the other forwarder left in the kernel. */
final class Tables {
    private static final Logger LOG = LoggerFactory.getLogger(Tables.class);

    private Tables() {}

    static Table open(ForwarderKind kind, KernelForwarder.Context context, Set<String> interfaces) {
        return switch (kind) {
            case AUTO -> MplsSettings.exist() ? linuxIfPossible(context, interfaces) : ebpf(context);
            case LINUX -> linux(context, new MplsSettings(context.range(), interfaces));
            case EBPF -> ebpf(context);
            case NONE -> new UnusedTable();
        };
    }

    // A container sees its host's modules, but can seldom write its own sysctls.
    private static Table linuxIfPossible(KernelForwarder.Context context, Set<String> interfaces) {
        MplsSettings settings;
        try {
            settings = new MplsSettings(context.range(), interfaces);
        } catch (KernelException e) {
            LOG.warn("Using the ebpf forwarder, since {}", e.getMessage());
            return ebpf(context);
        }
        return linux(context, settings);
    }

    private static Table linux(KernelForwarder.Context context, MplsSettings settings) {
        EbpfTable.removeFromKernel(context);
        return new MplsTable(context.netlink(), settings);
    }

    private static Table ebpf(KernelForwarder.Context context) {
        Table table = new EbpfTable(context);
        MplsTable.removeFromKernel(context.netlink());
        return table;
    }
}
