package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Sysctl;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The sysctls without which the kernel's MPLS drops packets in silence. One that is already right is never written, so
 * a read-only /proc/sys will do.
 */
public final class MplsSettings {
    private static final Sysctl PLATFORM_LABELS = new Sysctl("net/mpls/platform_labels");

    private final LabelRange range;
    private final Set<String> accepting = new TreeSet<>();
    private final Set<Sysctl> raised = new HashSet<>();

    /** Makes room for the range, and takes labelled packets on those of the interfaces that exist. */
    public MplsSettings(LabelRange range, Collection<String> interfaces) {
        if (!exist()) {
            throw new KernelException("the kernel has no MPLS routing; run `modprobe -a mpls_router mpls_iptunnel`,"
                    + " or set `forwarder: ebpf`");
        }
        this.range = range;
        acceptOn(interfaces);
    }

    /** Whether the kernel has MPLS routing. */
    public static boolean exist() {
        return PLATFORM_LABELS.read().isPresent();
    }

    void acceptOn(Collection<String> interfaces) {
        Set<String> dropped = new HashSet<>(accepting);
        accepting.clear();
        accepting.addAll(interfaces);
        // A popped packet comes in again through the loopback, with any labels that are left.
        accepting.add("lo");
        dropped.removeAll(accepting);
        dropped.forEach(this::disable);
        restore();
    }

    /** Raises each setting that is too low and returns how many were; throws with all that cannot be raised. */
    int restore() {
        List<String> refused = new ArrayList<>();
        int changed = raise(PLATFORM_LABELS, range.last() + 1, refused);
        for (String name : accepting) {
            changed += raise(input(name), 1, refused);
        }
        if (!refused.isEmpty()) {
            throw new KernelException(
                    "the kernel's MPLS is not set up, and this process may not write to /proc/sys;" + " run `sysctl -w "
                            + String.join(" ", refused) + "` as root, or give the container these sysctls");
        }
        return changed;
    }

    /** Takes labelled packets no longer. The table keeps its size, since shrinking it deletes others' routes. */
    void release() {
        accepting.forEach(this::disable);
        accepting.clear();
    }

    private int raise(Sysctl setting, int least, List<String> refused) {
        if (setting.read().orElse(least) >= least) {
            return 0;
        }
        if (!setting.write(least)) {
            refused.add(setting + "=" + least);
            return 0;
        }
        raised.add(setting);
        return 1;
    }

    // Input that was on before is left on, since another label distribution protocol may need it.
    private void disable(String name) {
        if (raised.remove(input(name))) {
            input(name).write(0);
        }
    }

    private static Sysctl input(String name) {
        return new Sysctl("net/mpls/conf/" + name + "/input");
    }
}
