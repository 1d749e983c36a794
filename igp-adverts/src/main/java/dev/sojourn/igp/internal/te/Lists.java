package dev.sojourn.igp.internal.te;

import java.util.List;
import java.util.stream.Stream;

final class Lists {
    private Lists() {}

    static <T> List<T> union(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
