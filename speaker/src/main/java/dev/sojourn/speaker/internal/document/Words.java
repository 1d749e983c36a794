package dev.sojourn.speaker.internal.document;

import com.google.common.base.CharMatcher;
import dev.sojourn.dataplane.internal.PlainText;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Helps error messages to quote what was written and to guess what was meant. */
final class Words {
    private static final int MAX_QUOTED = 60;

    private Words() {}

    /** Removes surrounding space, including the no-break spaces that pasted text carries. */
    static String trim(String text) {
        return CharMatcher.whitespace().trimFrom(text);
    }

    static String quote(String text) {
        return "'" + PlainText.of(shorten(text)) + "'";
    }

    /** The candidate that takes the fewest edits to reach. */
    static Optional<String> nearest(String word, Collection<String> candidates) {
        return candidates.stream().min(Comparator.comparingInt(other -> distance(word, other)));
    }

    /** Whether the two differ by no more than a slip of the fingers. */
    static boolean similar(String written, String valid) {
        return distance(written, valid) <= (valid.length() + 3) / 4;
    }

    private static String shorten(String text) {
        return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
    }

    /** Insertions, deletions, replacements and swaps of neighbours, each counted as one edit. */
    private static int distance(String written, String b) {
        String a = shorten(written);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                int best = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                boolean swapped =
                        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
                edits[i][j] = swapped ? Math.min(best, edits[i - 2][j - 2] + 1) : best;
            }
        }
        return edits[a.length()][b.length()];
    }
}
