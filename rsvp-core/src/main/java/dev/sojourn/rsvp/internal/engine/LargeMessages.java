package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.RsvpError;
import java.util.HashMap;
import java.util.Map;

/**
 * A limit on the number of LSPs bounds memory only while their messages are of the usual size, and one may have 64 KB.
 * So what the held messages have beyond that size comes out of one budget.
 */
final class LargeMessages {
    /** A message weighs its octets, and this much for each object, which is what decoding adds. */
    private static final int OBJECT_WEIGHT = 48;

    private static final int USUAL_WEIGHT = 1_280;
    private static final int BUDGET_PER_LSP = 128;
    private static final int LEAST_BUDGET = 1 << 20;

    private final Map<Lsp, Integer> paths = new HashMap<>();
    private final Map<Lsp, Integer> resvs = new HashMap<>();
    private long total;

    /** Makes room for a Path or Resv, in place of the LSP's last. */
    void charge(Node node, Lsp lsp, SessionMessage message) throws RefusedException {
        int excess =
                Math.max(0, message.length() + OBJECT_WEIGHT * message.objects().size() - USUAL_WEIGHT);
        if (excess == 0 && total == 0) {
            return;
        }
        Map<Lsp, Integer> charged = message instanceof PathMessage ? paths : resvs;
        int growth = excess - charged.getOrDefault(lsp, 0);
        long budget = Math.max(LEAST_BUDGET, (long) BUDGET_PER_LSP * node.settings.maxLsps());
        if (growth > 0 && total + growth > budget) {
            node.count(EngineCounter.SIZE_LIMIT);
            throw new RefusedException(RsvpError.SYSTEM_ERROR, "too many LSPs have large messages");
        }
        total += growth;
        charged.compute(lsp, (_, _) -> excess > 0 ? excess : null);
    }

    void release(Lsp lsp) {
        if (total > 0) {
            total -= paths.getOrDefault(lsp, 0) + resvs.getOrDefault(lsp, 0);
            paths.remove(lsp);
            resvs.remove(lsp);
        }
    }
}
