package dev.sojourn.benchmarks.load;

import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gauges on a JVM that runs in a lab, read from outside it. */
public record Jvm(long pid) {
    private static final double TICKS_PER_SECOND = 100;
    // In /proc/PID/stat, counted from the field after the name.
    private static final int USER_TIME = 11;
    private static final int SYSTEM_TIME = 12;

    public static Jvm of(Site site, String program) {
        return new Jvm(site.pid(program).orElseThrow(() -> new IllegalStateException(site.log(program))));
    }

    /** The CPU time of all its threads, the compilers' and the collector's included. */
    public double cpuSeconds() {
        String stat = proc("stat");
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(fields[USER_TIME]) + Long.parseLong(fields[SYSTEM_TIME])) / TICKS_PER_SECOND;
    }

    public long residentBytes() {
        return number("VmRSS:\\s+(\\d+)", proc("status")) << 10;
    }

    public long peakResidentBytes() {
        return number("VmHWM:\\s+(\\d+)", proc("status")) << 10;
    }

    /** What a full collection leaves. It causes one, so the resident size is to be read first. */
    public long liveHeapBytes() {
        String histogram = jcmd("GC.class_histogram");
        // The collector leaves some dead space unmoved, and lists it as filler.
        Matcher filler = Pattern.compile("(\\d+)\\s+\\S*FillerElement").matcher(histogram);
        return number("Total\\s+\\d+\\s+(\\d+)", histogram) - (filler.find() ? Long.parseLong(filler.group(1)) : 0);
    }

    /** What the first thread with this word in its name has allocated since it started. */
    public long allocatedBytes(String thread) {
        Matcher line = find("\"[^\"]*" + thread + ".* allocated=(\\d+)([BKMG])", jcmd("Thread.print -e"));
        return Long.parseLong(line.group(1)) << (10 * "BKMG".indexOf(line.group(2)));
    }

    /** How often the threads that it has now have gone to sleep, and so have been woken. */
    public long wakeUps() {
        return list("task").stream()
                .mapToLong(
                        thread -> number("\\nvoluntary_ctxt_switches:\\s+(\\d+)", proc("task/" + thread + "/status")))
                .sum();
    }

    public long descriptors() {
        return list("fd").size();
    }

    public static double megabytes(double bytes) {
        return bytes / (1 << 20);
    }

    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private String jcmd(String command) {
        return Shell.run(tool("jcmd"), Long.toString(pid), command).checked();
    }

    private String proc(String file) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(pid), file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Path> list(String folder) {
        try (Stream<Path> entries = Files.list(Path.of("/proc", Long.toString(pid), folder))) {
            return entries.map(Path::getFileName).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long number(String pattern, String text) {
        return Long.parseLong(find(pattern, text).group(1));
    }

    private static Matcher find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        if (!matcher.find()) {
            throw new IllegalStateException("nothing matches " + pattern);
        }
        return matcher;
    }
}
