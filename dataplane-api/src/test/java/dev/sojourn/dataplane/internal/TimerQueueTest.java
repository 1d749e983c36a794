package dev.sojourn.dataplane.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimerQueueTest {
    @Property(tries = 200)
    void timersFireByDeadlineThenInTheOrderSet(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TimerQueue queue = new TimerQueue();
        List<Integer> fired = new ArrayList<>();
        List<Timer> timers = IntStream.range(0, 40)
                .mapToObj(i -> Timer.of(() -> fired.add(i)))
                .toList();
        Map<Integer, Long> model = new LinkedHashMap<>();
        for (int step = 0; step < 200; step++) {
            int timer = random.nextInt(timers.size());
            model.remove(timer);
            if (random.nextInt(3) == 0) {
                queue.cancel(timers.get(timer));
            } else {
                model.put(timer, random.nextLong(20));
                queue.set(timers.get(timer), model.get(timer));
            }
        }

        queue.advance(10);

        assertThat(fired)
                .isEqualTo(model.keySet().stream()
                        .filter(timer -> model.get(timer) <= 10)
                        .sorted(Comparator.comparing(model::get))
                        .toList());
        assertThat(queue.size()).isEqualTo(model.size() - fired.size());
    }
}
