package dev.sojourn.benchmarks;

import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Lets a class of JMH benchmarks start from its own {@code main}, as every other benchmark here does. */
final class Jmh {
    private Jmh() {}

    /**
     * Runs the benchmarks of one class, with allocation figures.
     *
     * @param arguments JMH's own command line, such as {@code -f 3}
     */
    static void run(Class<?> benchmarks, String... arguments) throws CommandLineOptionException, RunnerException {
        new Runner(new OptionsBuilder()
                        .parent(new CommandLineOptions(arguments))
                        .include(Pattern.quote(benchmarks.getName() + "."))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .build())
                .run();
    }
}
