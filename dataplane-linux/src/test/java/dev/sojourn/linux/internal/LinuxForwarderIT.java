package dev.sojourn.linux.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.linux.internal.rig.Suite;
import dev.sojourn.testing.NeedsRoot;
import dev.sojourn.testing.UserModeLinux;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsRoot
class LinuxForwarderIT {
    @Test
    void theContractHoldsOnAKernelWithMplsRouting(@TempDir Path folder) throws Exception {
        long tests = Stream.of(ForwarderContract.class, LinuxForwarderSuite.class)
                .flatMap(suite -> Stream.of(suite.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Test.class))
                .count();
        assertThat(UserModeLinux.run(Suite.class, folder, LinuxForwarderSuite.class.getName()))
                .contains("passed: " + tests + ".");
    }
}
