package dev.sojourn.benchmarks;

import com.google.common.math.Quantiles;
import dev.sojourn.benchmarks.load.Jvm;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How long {@code sojourn show lsp} takes from its launcher's start to its exit, beside a JVM that runs an empty main
 * method. It asks a real daemon, so it needs root. An argument names another launcher, such as a package's.
 */
public final class StartBenchmark {
    private static final String TOPOLOGY = """
            nodes: [{name: A, router-id: 192.0.2.1}, {name: B, router-id: 192.0.2.2}]
            links: [{subnet: 10.0.1.0/24, ends: {A: {}, B: {}}}]
            """;
    private static final int WARM_UP = 10;
    private static final int RUNS = 50;

    private StartBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String launcher = args.length > 0 ? args[0] : SojournDaemon.launcher();
        try (Lab lab = Labs.up(Labs.parse(TOPOLOGY))) {
            String socket = "--socket=" + SojournDaemon.socket(lab.site("A"));
            Shell.run(launcher, socket, "lsp", "add", "red", "--to", "192.0.2.2", "--wait")
                    .checked();
            compare(bareJvm(lab.folder()), List.of(launcher, socket, "show", "lsp"));
        }
    }

    private static List<String> bareJvm(Path folder) throws IOException {
        Path source = Files.writeString(
                folder.resolve("Empty.java"), "public class Empty { public static void main(String[] args) {} }");
        Shell.run(Jvm.tool("javac"), source.toString()).checked();
        return List.of(Jvm.tool("java"), "-cp", folder.toString(), "Empty");
    }

    /** The two take turns, so that both meet the same machine. */
    private static void compare(List<String> bare, List<String> show) throws IOException, InterruptedException {
        List<Double> bareMs = new ArrayList<>();
        List<Double> showMs = new ArrayList<>();
        for (int i = 0; i < WARM_UP + RUNS; i++) {
            bareMs.add(millisecondsOf(bare));
            showMs.add(millisecondsOf(show));
        }
        double jvm = Quantiles.median().compute(bareMs.subList(WARM_UP, bareMs.size()));
        double sojourn = Quantiles.median().compute(showMs.subList(WARM_UP, showMs.size()));
        System.out.printf(
                "Median of %d runs: a bare JVM %.0f ms, show lsp %.0f ms, which is %.2f times as long%n",
                RUNS, jvm, sojourn, sojourn / jvm);
    }

    private static double millisecondsOf(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        long startNs = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IOException(command + " failed");
        }
        return (System.nanoTime() - startNs) / 1e6;
    }
}
