package dev.sojourn.dataplane.internal;

/** Makes text from a user or the wire safe to show. */
public final class PlainText {
    private PlainText() {}

    /** Spells out every character that could move a cursor, end a line or reorder text, as in {@code \x1b}. */
    public static String of(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (isVisible(c)) {
                out.appendCodePoint(c);
            } else {
                out.append((c <= 0xFF ? "\\x%02x" : "\\x{%x}").formatted(c));
            }
        });
        return out.toString();
    }

    private static boolean isVisible(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.UNASSIGNED,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}
