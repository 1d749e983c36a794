package dev.sojourn.speaker.internal.api;

import com.google.common.base.Splitter;
import dev.sojourn.speaker.internal.document.Types;
import java.util.List;

/** A pattern in which {@code *} stands for any text. Matching takes no backtracking, whatever the pattern. */
public record NamePattern(List<String> parts) {
    /** The request's {@code match} parameter; without one, everything matches. */
    public static NamePattern of(Request request) {
        return new NamePattern(
                Splitter.on('*').splitToList(request.query("match", Types.TEXT).orElse("*")));
    }

    public boolean matches(String name) {
        if (parts.size() == 1) {
            return name.equals(parts.getFirst());
        }
        int at = name.startsWith(parts.getFirst()) ? parts.getFirst().length() : -1;
        for (int i = 1; i < parts.size() - 1 && at >= 0; i++) {
            int found = name.indexOf(parts.get(i), at);
            at = found < 0 ? -1 : found + parts.get(i).length();
        }
        return at >= 0
                && name.endsWith(parts.getLast())
                && at <= name.length() - parts.getLast().length();
    }
}
