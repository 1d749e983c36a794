package dev.sojourn.linux.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.linux.internal.sys.KernelException;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LeftoversTest {
    private static final ForwardingEntry ENTRY = new ForwardingEntry.Pop(new Label(100));

    private final Table kernel = new UnusedTable();
    private boolean failing;
    private final Leftovers leftovers = new Leftovers((Table)
            Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Table.class}, (_, method, args) -> {
                if (failing) {
                    throw new KernelException("no memory");
                }
                return method.invoke(kernel, args);
            }));

    @BeforeEach
    void failToRemove() {
        leftovers.apply(List.of(new Change(ENTRY, true)));
        failing = true;
        assertThat(leftovers.apply(List.of(new Change(ENTRY, false)))).containsExactly("no memory");
        leftovers.retry();
        failing = false;
    }

    @Test
    void anEntryThatCouldNotBeRemovedGoesOnceTheKernelWorksAgain() {
        leftovers.retry();

        assertThat(kernel.entries()).isEmpty();
    }

    @Test
    void aLabelThatWasUsedAgainMeanwhileStays() {
        leftovers.apply(List.of(new Change(ENTRY, true)));
        leftovers.retry();

        assertThat(kernel.entries()).containsExactly(ENTRY);
    }
}
