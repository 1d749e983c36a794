package dev.sojourn.cli.internal.frame;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table of at most 100 columns. A cell that does not fit goes on in the next line, so nothing is
 * cut off. Colour is used only on a terminal, and not when {@code NO_COLOR} is set.
 */
public final class Table {
    /** No line of output is wider. */
    public static final int MAX_WIDTH = 100;

    private static final String GAP = "  ";
    private static final String BOLD = "\033[1m";
    private static final String RED = "\033[31m";
    private static final String GREEN = "\033[32m";
    private static final String YELLOW = "\033[33m";
    private static final String RESET = "\033[0m";

    private final int columns;
    private final boolean headed;
    private final boolean[] rightAligned;
    private final List<String[]> rows = new ArrayList<>();
    private String indent = "";

    /** A table with these headings; one that starts with {@code >} aligns its column to the right. */
    public Table(String... headings) {
        this(headings.length, true);
        String[] row = new String[columns];
        for (int i = 0; i < columns; i++) {
            rightAligned[i] = headings[i].startsWith(">");
            row[i] = headings[i].substring(rightAligned[i] ? 1 : 0);
        }
        rows.add(row);
    }

    private Table(int columns, boolean headed) {
        this.columns = columns;
        this.headed = headed;
        this.rightAligned = new boolean[columns];
    }

    /** Two columns without headings, for the names and values of one thing. */
    public static Table details() {
        return new Table(2, false).indented();
    }

    /** Text on its own, broken into lines that fit. */
    public static Table title(String text) {
        return new Table(1, true).row(text);
    }

    /** Moves the table two columns to the right. */
    public Table indented() {
        indent += GAP;
        return this;
    }

    /** Adds a row. Cells are printed as {@link Cells#text} does. */
    public Table row(@Nullable Object... cells) {
        if (cells.length != columns) {
            throw new IllegalArgumentException(cells.length + " cells for " + columns + " columns");
        }
        String[] row = new String[columns];
        Arrays.setAll(row, i -> Cells.text(cells[i]));
        rows.add(row);
        return this;
    }

    /** Writes the table. */
    public void print(PrintWriter out) {
        String noColor = System.getenv("NO_COLOR");
        boolean colour = (noColor == null || noColor.isEmpty())
                && !"dumb".equals(System.getenv("TERM"))
                && System.console() != null;
        int[] widths = widths();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < rows.size(); i++) {
            append(text, rows.get(i).clone(), widths, colour, headed && i == 0);
        }
        out.print(text);
        out.flush();
    }

    private int[] widths() {
        int[] widths = new int[columns];
        for (String[] row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], width(row[i])));
        }
        int room = MAX_WIDTH - indent.length() - GAP.length() * (columns - 1);
        for (int excess = Arrays.stream(widths).sum() - room; excess > 0; excess--) {
            int widest = 0;
            for (int i = 1; i < columns; i++) {
                widest = widths[i] > widths[widest] ? i : widest;
            }
            widths[widest]--;
        }
        return widths;
    }

    private void append(StringBuilder text, String[] rest, int[] widths, boolean colour, boolean heading) {
        boolean more = true;
        while (more) {
            more = false;
            StringBuilder line = new StringBuilder(indent);
            for (int i = 0; i < columns; i++) {
                String part = rest[i].substring(0, breakAt(rest[i], widths[i]));
                rest[i] = rest[i].substring(part.length()).stripLeading();
                more |= !rest[i].isEmpty();
                String padding = " ".repeat(Math.max(0, widths[i] - width(part)));
                String shown = colour ? paint(part, heading) : part;
                line.append(rightAligned[i] ? padding : shown).append(rightAligned[i] ? shown : padding);
                line.append(GAP);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }

    /** How much of the cell goes on this line: up to a space if there is one, and never nothing. */
    private static int breakAt(String cell, int width) {
        int end = 0;
        int used = 0;
        while (end < cell.length()) {
            int codePoint = cell.codePointAt(end);
            used += width(codePoint);
            if (used > width && end > 0) {
                int space = cell.lastIndexOf(' ', end);
                return space > 0 ? space : end;
            }
            end += Character.charCount(codePoint);
        }
        return end;
    }

    private static int width(String text) {
        return text.codePoints().map(Table::width).sum();
    }

    /** East Asian characters and emoji take two cells of a terminal. */
    private static int width(int codePoint) {
        boolean wide = (codePoint >= 0x2E80 && codePoint <= 0xD7A3)
                || (codePoint >= 0xFF01 && codePoint <= 0xFF60)
                || codePoint >= 0x1F300;
        return wide ? 2 : 1;
    }

    private static String paint(String cell, boolean heading) {
        String style = switch (cell) {
            case "up", "active" -> GREEN;
            case "signalling", "unconfirmed" -> YELLOW;
            case "down" -> RED;
            default -> heading ? BOLD : "";
        };
        return style.isEmpty() || cell.isEmpty() ? cell : style + cell + RESET;
    }
}
