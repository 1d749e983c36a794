package dev.sojourn.cli.internal.measure;

import dev.sojourn.cli.internal.frame.CommandException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Draws a report as SVG: a dot for each Sync, over time, on a logarithmic scale. */
public final class ErrorPlot {
    private static final int WIDTH = 860;
    private static final int HEIGHT = 400;
    private static final int LEFT = 70;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 70;
    private static final int BOTTOM = HEIGHT - 45;

    /** The scale, a decade a step. Errors beyond it are drawn at its edge. */
    private static final List<String> DECADES = List.of("100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms");

    private static final double LOWEST_US = 0.1;

    private final StringBuilder svg = new StringBuilder();
    private final Report report;
    private final long startNs;
    private final double spanSeconds;

    private ErrorPlot(Report report) {
        this.report = report;
        this.startNs = report.turns().getFirst().errors().getFirst().atNs();
        this.spanSeconds =
                Math.max(1, (report.turns().getLast().errors().getLast().atNs() - startNs) / 1e9);
    }

    /** Fails now, and not after the measurement, if the plot could not be written. */
    public static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (Files.isDirectory(file) || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw CommandException.badUsage("cannot write " + file + "; name another file with --plot");
        }
    }

    public static String of(Report report) {
        return new ErrorPlot(report).draw();
    }

    private String draw() {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' font-family='sans-serif' font-size='13'>",
                WIDTH, HEIGHT);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        add(
                "<text x='%d' y='24' font-size='16'>Absolute clock error of a PTP slave behind congested routers</text>",
                LEFT);
        axes();
        legend();
        report.turns().forEach(this::dots);
        add("</svg>");
        return svg.toString();
    }

    private void axes() {
        for (int decade = 0; decade < DECADES.size(); decade++) {
            double y = y(LOWEST_US * Math.pow(10, decade));
            add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y, RIGHT);
            add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 8, y + 4, DECADES.get(decade));
        }
        int step = 10 * (int) Math.ceil(spanSeconds / 100);
        for (int second = 0; second <= spanSeconds; second += step) {
            add("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", x(second), BOTTOM + 18, second);
        }
        add("<text x='%d' y='%d' text-anchor='middle'>seconds</text>", (LEFT + RIGHT) / 2, HEIGHT - 8);
    }

    private void legend() {
        int x = LEFT;
        for (Method method : report.methods()) {
            add("<circle cx='%d' cy='46' r='4' fill='%s'/>", x + 4, colour(method));
            add("<text x='%d' y='50'>%s: p95 %s µs</text>", x + 14, method.title(), report.figure(method, 95));
            x += 245;
        }
    }

    private void dots(Report.Turn turn) {
        add("<g fill='%s'>", colour(turn.method()));
        for (ClockError error : turn.errors()) {
            add("<circle cx='%.1f' cy='%.1f' r='1.6'/>", x((error.atNs() - startNs) / 1e9), y(error.absoluteUs()));
        }
        add("</g>");
    }

    private static String colour(Method method) {
        return switch (method) {
            case UNCORRECTED -> "#d55e00";
            case RTM -> "#0072b2";
            case TRANSPARENT_CLOCKS -> "#777777";
        };
    }

    private double x(double seconds) {
        return LEFT + (RIGHT - LEFT) * seconds / spanSeconds;
    }

    private static double y(double errorUs) {
        double height = Math.log10(Math.max(errorUs, LOWEST_US) / LOWEST_US) / (DECADES.size() - 1);
        return BOTTOM - (BOTTOM - TOP) * Math.min(height, 1);
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
