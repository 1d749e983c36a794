package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.TopologyFile;
import dev.sojourn.cli.internal.measure.BurstyLoad;
import dev.sojourn.cli.internal.measure.ErrorPlot;
import dev.sojourn.cli.internal.measure.Measurement;
import dev.sojourn.cli.internal.measure.Method;
import dev.sojourn.cli.internal.measure.Report;
import dev.sojourn.cli.internal.simulated.SimulatedDemo;
import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that measure a slave's clock error in a lab. */
final class MeasureCommands {
    private static final int MAX_SECONDS = 3600;

    private MeasureCommands() {}

    private static int within(String option, int value, int max) {
        if (value < 1 || value > max) {
            throw CommandException.badUsage(option + " must be from 1 to " + max);
        }
        return value;
    }

    private static Duration seconds(int value) {
        return Duration.ofSeconds(within("--seconds", value, MAX_SECONDS));
    }

    /** Prints each step with the seconds since the first. */
    private static Consumer<String> progress(PrintWriter err) {
        long startNs = System.nanoTime();
        return step -> err.printf(
                        "[%3d s] %s%n",
                        Duration.ofNanos(System.nanoTime() - startNs).toSeconds(), step)
                .flush();
    }

    @Command(
            description = "Carry PTP through Figure 6 of RFC 8169, congested, without RTM and with it.",
            footer = {Subcommand.EXAMPLE, "  sudo sojourn demo"})
    static final class Demo extends Subcommand {
        @Option(names = "--seconds", paramLabel = "N", description = "How long to measure each way (default: 20).")
        private int seconds = 20;

        @Option(
                names = "--plot",
                paramLabel = "FILE",
                description = "Where the SVG plot goes (default: sojourn-demo.svg).")
        private Path plot = Path.of("sojourn-demo.svg");

        @Override
        protected void run() throws IOException {
            if (!Lab.isPossible()) {
                simulate();
                return;
            }
            ErrorPlot.checkWritable(plot);
            Measurement measurement = new Measurement(TopologyFile.figure6(), seconds(seconds), progress(err()));
            err().println("""
                    Figure 6 of RFC 8169, in network namespaces:   A --- B === C === D === E === F --- G
                    A is a ptp4l master and G its slave. B, D and F have RTM, and congested queues; C and E have neither.
                    All share one clock, which nothing steers, so any offset that G sees is error.
                    """);
            Report report = measurement.run(List.of(Method.UNCORRECTED, Method.RTM), 1);
            Files.writeString(plot, ErrorPlot.of(report));
            print(report.toJson(), _ -> {
                out().println();
                out().println(report.lsp());
                report.print(out());
                out().println("The plot is in " + PlainText.of(plot.toString()) + ".");
            });
        }

        private void simulate() {
            Report report = SimulatedDemo.run(seconds(seconds));
            print(((ObjectNode) report.toJson()).put("simulated", true), _ -> {
                out().println("Figure 6 of RFC 8169, simulated:   A --- B === C === D === E === F --- G");
                out().println(
                                "A is a PTP master and G its slave. B, D and F have RTM, and congested queues; C and E have neither.");
                out().println();
                out().println(report.lsp());
                report.print(out());
                out().println();
            });
            (json() ? err() : out()).print(SimulatedDemo.NOTICE);
        }
    }

    @Command(
            description =
                    "Compare a slave's clock error without RTM, with RTM and with ptp4l transparent clocks, in a lab of its own.",
            footer = {Subcommand.EXAMPLE, "  sojourn lab measure examples/figure6.yaml --plot error.svg"})
    static final class Measure extends Subcommand {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The topology (default: Figure 6 of RFC 8169).")
        private @Nullable Path file;

        @Option(names = "--seconds", paramLabel = "N", description = "The length of each turn (default: 15).")
        private int seconds = 15;

        @Option(names = "--rounds", paramLabel = "N", description = "How many turns each method gets (default: 3).")
        private int rounds = 3;

        @Option(names = "--plot", paramLabel = "FILE", description = "Also write an SVG plot.")
        private @Nullable Path plot;

        @Override
        protected void run() throws IOException {
            if (plot != null) {
                ErrorPlot.checkWritable(plot);
            }
            Report report = new Measurement(LabCommands.topology(file), seconds(seconds), progress(err()))
                    .run(List.of(Method.values()), within("--rounds", rounds, 100));
            print(report.toJson(), _ -> report.print(out()));
            if (plot != null) {
                Files.writeString(plot, ErrorPlot.of(report));
            }
        }
    }

    @Command(
            hidden = true,
            description = "Send bursts of UDP to a neighbour. A measurement runs this in its nodes.",
            footer = {Subcommand.EXAMPLE, "  sojourn lab exec B sojourn lab load --to 10.0.2.2 --rate 12M --seconds 10"
            })
    static final class Load extends Subcommand {
        @Option(names = "--to", required = true, paramLabel = "ADDRESS", description = "The neighbour.")
        private String to = "";

        @Option(names = "--rate", required = true, paramLabel = "RATE", description = "The mean rate.")
        private String rate = "";

        @Option(names = "--seconds", required = true, paramLabel = "N", description = "For how long.")
        private int seconds;

        @Option(names = "--seed", paramLabel = "N", description = "Chooses the bursts.")
        private long seed;

        @Override
        protected void run() throws IOException {
            Duration duration = Duration.ofSeconds(within("--seconds", seconds, 2 * MAX_SECONDS));
            try {
                new BurstyLoad(IpAddress.parse(to), Bandwidth.parse(rate), duration, seed).send(out());
            } catch (IllegalArgumentException e) {
                throw CommandException.badUsage(String.valueOf(e.getMessage()));
            }
        }
    }
}
