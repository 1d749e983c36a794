package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * A parser under Jazzer, which runs in a JVM of its own. It tries a fixed number of inputs from a fixed seed, or, when
 * {@code scripts/fuzz} sets {@code fuzz.seconds}, as many as it can in that time.
 */
public abstract class FuzzTarget {
    private static final int SHORT_RUN = 1_000;
    private static final int MAX_INPUT_OCTETS = 4_096;
    private static final int HANG_S = 60;
    private static final int LOG_LINES_SHOWN = 60;

    /** Detectors for things that no parser here uses. Each slows the start and every class that is loaded. */
    private static final String UNUSED_HOOKS = Stream.of("""
                    ClojureLangHooks Deserialization ExpressionLanguageInjection FilePathTraversal LdapInjection
                    NamingContextLookup ReflectiveCall RegexRoadblocks ScriptEngineInjection SqlInjection
                    TemplateInjection UnsafeSanitizer XPathInjection XmlParserSsrfGuidance""".split("\\s+"))
            .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
            .collect(Collectors.joining(":"));

    /** Good inputs to start from. */
    protected abstract List<byte[]> seeds() throws Exception;

    /** Hands one input to a parser that has seen no other. Whatever this throws is a finding. */
    protected abstract void feed(byte[] input) throws Exception;

    /** What {@link #feed} may allocate whatever the input, to build the parser's surroundings. */
    protected long overheadBytes() {
        return 256 << 10;
    }

    @Test
    @Timeout(value = 7, unit = TimeUnit.DAYS)
    final void nothingHangsThrowsOrAllocatesOutOfProportion(@TempDir Path corpus) throws Exception {
        Path folder =
                Files.createDirectories(Path.of("target", "fuzz", getClass().getSimpleName()));
        List<String> log = fuzz(corpus, folder, Integer.getInteger("fuzz.seconds", 0));
        List<String> end = log.subList(Math.max(0, log.size() - LOG_LINES_SHOWN), log.size());
        assertThat(log)
                .withFailMessage("Jazzer stopped; see %s%n%s", folder.toAbsolutePath(), String.join("\n", end))
                .anyMatch(line -> line.matches("#\\d+\\s+DONE\\s+cov: [1-9].*"));
    }

    /** Leaves the log, and the input of any finding, in {@code folder}. */
    final List<String> fuzz(Path corpus, Path folder, int seconds) throws Exception {
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        Path log = folder.resolve("log");
        Process jazzer = start(command(corpus, seconds), folder, log);
        try {
            jazzer.waitFor();
        } finally {
            jazzer.destroyForcibly();
        }
        return new String(Files.readAllBytes(log)).lines().toList();
    }

    private static Process start(List<String> command, Path folder, Path log) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    private List<String> command(Path corpus, int seconds) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-XX:+EnableDynamicAgentLoading",
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=" + (seconds > 0 ? 4 : 1),
                "-Xmx512m",
                "-Xmn16m",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + FuzzEntry.class.getName(),
                "--target_args=" + getClass().getName(),
                "--instrumentation_includes=dev.sojourn.**",
                "--instrumentation_excludes=dev.sojourn.testing.**:"
                        + getClass().getName(),
                "--custom_hook_includes=dev.sojourn.**",
                "--disabled_hooks=" + UNUSED_HOOKS,
                "-max_len=" + MAX_INPUT_OCTETS,
                "-timeout=" + HANG_S,
                "-len_control=20",
                "-reload=0",
                "-print_final_stats=1"));
        command.addAll(seconds > 0 ? List.of("-max_total_time=" + seconds) : List.of("-runs=" + SHORT_RUN, "-seed=1"));
        command.add(corpus.toString());
        return command;
    }
}
