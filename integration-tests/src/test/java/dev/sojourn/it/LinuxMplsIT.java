package dev.sojourn.it;

import dev.sojourn.testing.NeedsRoot;
import dev.sojourn.testing.UserModeLinux;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@NeedsRoot
class LinuxMplsIT {
    @Test
    @Timeout(UserModeLinux.LIMIT_S)
    void realDaemonsCarryTrafficAndTimeThroughTheKernelsMpls(@TempDir Path folder) throws Exception {
        UserModeLinux.assertPasses(LinuxMplsSuite.class, folder);
    }
}
