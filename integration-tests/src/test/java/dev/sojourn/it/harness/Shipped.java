package dev.sojourn.it.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Suppliers;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** The packages, built once for all the tests that use them. */
public final class Shipped {
    private static final Supplier<List<String>> FILES =
            Suppliers.memoize(() -> Shell.run(Checkout.file("scripts/package").toString())
                    .checked()
                    .lines()
                    .toList());

    private Shipped() {}

    public static Path deb() {
        return endingIn(".deb");
    }

    public static Path tarball() {
        return endingIn(".tar.gz");
    }

    /** The image that containers start from. The test is skipped where there is none; scripts/test makes one. */
    public static String baseImage() {
        String image = System.getenv("SOJOURN_BASE_IMAGE");
        assumeTrue(image != null, "needs a Docker engine and SOJOURN_BASE_IMAGE: run it under scripts/with-docker");
        return image;
    }

    private static Path endingIn(String suffix) {
        return Path.of(FILES.get().stream()
                .filter(file -> file.endsWith(suffix))
                .findFirst()
                .orElseThrow());
    }
}
