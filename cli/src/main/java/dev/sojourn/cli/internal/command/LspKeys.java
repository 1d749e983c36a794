package dev.sojourn.cli.internal.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of {@code lsp add} that describe the LSP. Each is sent as the configuration key of the same name, and
 * the daemon checks it, so a feature adds an option with one field here.
 */
final class LspKeys {
    @Option(names = "--to", required = true, paramLabel = "ADDRESS", description = "The egress router.")
    @Nullable
    String to;

    @Option(
            names = "--via",
            paramLabel = "HOP,...",
            description = "Strict hops, or 'loose ADDRESS'. Without it the route is computed.")
    String @Nullable [] via;

    @Option(names = "--rtm", description = "Measure residence time along it.")
    boolean rtm;

    @Option(names = "--bidirectional", description = "Have the egress signal a co-routed LSP back.")
    boolean bidirectional;

    @Option(names = "--bandwidth", paramLabel = "RATE", description = "Bits a second to reserve, such as 10M.")
    @Nullable
    String bandwidth;

    @Option(names = "--prefix", paramLabel = "CIDR,...", description = "IP traffic to steer into it.")
    String @Nullable [] prefix;

    @Option(names = "--record", paramLabel = "METRIC,...", description = "Record cost, delay or delay-variation.")
    String @Nullable [] record;

    @Option(
            names = "--record-required",
            paramLabel = "METRIC,...",
            description = "As --record, and fail where a node refuses.")
    String @Nullable [] recordRequired;

    @Option(
            names = "--delay-bound",
            paramLabel = "TIME",
            description = "Note in its history when the recorded delay is above this.")
    @Nullable
    String delayBound;

    @Option(
            names = "--setup-priority",
            paramLabel = "0-7",
            description = "Its power to pre-empt; 0 is the strongest. Default: 7.")
    @Nullable
    String setupPriority;

    @Option(names = "--hold-priority", paramLabel = "0-7", description = "Its power to resist pre-emption. Default: 0.")
    @Nullable
    String holdPriority;

    @Option(names = "--exclude-any", paramLabel = "MASK", description = "Avoid links in any of these admin groups.")
    @Nullable
    String excludeAny;

    @Option(names = "--include-any", paramLabel = "MASK", description = "Use only links in one of these admin groups.")
    @Nullable
    String includeAny;

    @Option(names = "--include-all", paramLabel = "MASK", description = "Use only links in all of these admin groups.")
    @Nullable
    String includeAll;

    @Option(
            names = "--metric",
            paramLabel = "te|delay",
            description = "What the computed path has least of. Default: te.")
    @Nullable
    String metric;

    @Option(
            names = "--exclude",
            paramLabel = "ADDRESS,...",
            description = "Routers or links for the computed path to stay off.")
    String @Nullable [] exclude;

    @Option(names = "--require-rtm", description = "With --rtm: take only a path with RTM at every node.")
    boolean requireRtm;
}
