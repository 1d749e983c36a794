package dev.sojourn.rsvp.internal.neighbor.integrity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReplayWindowTest {
    @Property(tries = 200)
    void itAgreesWithASortedSetAcrossTheWrap(
            @ForAll long first,
            @ForAll @IntRange(min = 1, max = 8) int capacity,
            @ForAll List<@IntRange(min = -5, max = 40) Integer> offsets) {
        ReplayWindow window = new ReplayWindow(first);
        TreeSet<Integer> model = new TreeSet<>(Set.of(0));
        for (int offset : offsets) {
            boolean fresh = offset > model.first() && model.add(offset);
            if (model.size() > capacity) {
                model.pollFirst();
            }
            assertThat(window.offer(first + offset, capacity) == ReplayWindow.Verdict.FRESH)
                    .isEqualTo(fresh);
        }
    }
}
