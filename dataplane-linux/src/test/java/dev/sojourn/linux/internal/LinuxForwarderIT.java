package dev.sojourn.linux.internal;

import dev.sojourn.testing.NeedsRoot;
import dev.sojourn.testing.UserModeLinux;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@NeedsRoot
class LinuxForwarderIT {
    @Test
    @Timeout(UserModeLinux.LIMIT_S)
    void theContractHoldsOnAKernelWithMplsRouting(@TempDir Path folder) throws Exception {
        UserModeLinux.assertPasses(LinuxForwarderSuite.class, folder);
    }
}
