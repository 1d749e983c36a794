package dev.sojourn.igp.internal.clock;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DebouncerTest {
    private final VirtualTime time = new VirtualTime();
    private int runs;
    private final Debouncer debouncer = new Debouncer(time.scheduler(), () -> runs++);

    @Test
    void aBurstCostsOneRun() {
        request(10);
        assertThat(runs).isZero();
        time.passSeconds(10);
        assertThat(runs).isOne();
    }

    @Test
    void endlessChangesDoNotPutTheWorkOffForEver() {
        request(100);
        assertThat(runs).isEqualTo(5);
    }

    private void request(int times) {
        for (int i = 0; i < times; i++) {
            debouncer.request();
            time.passSeconds(0.1);
        }
    }
}
