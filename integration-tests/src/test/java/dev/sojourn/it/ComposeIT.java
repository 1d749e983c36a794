package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.it.harness.Shipped;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the commands at the top of docker/compose.yaml. */
@NeedsRoot
class ComposeIT {
    private final List<String> compose = new ArrayList<>();

    @Test
    void theComposeFileBringsUpRoutersThatCarryTraffic() {
        Shipped.baseImage();
        assertThat(Shipped.tarball()).hasParent(Checkout.file("dist"));
        boolean plugin = Shell.run("docker", "compose", "version").exitCode() == 0;
        compose.addAll(plugin ? List.of("docker", "compose") : List.of("docker-compose"));
        compose.addAll(
                List.of("-f", Checkout.file("docker/compose.yaml").toString(), "-p", TestLab.uniqueName("sojourn")));
        try {
            run("up --build --detach").checked();
            Wait.patiently().until(() -> run("exec -T r1 sojourn health").exitCode() == 0);

            run("exec -T r1 sojourn lsp add timing --to 192.0.2.3 --rtm --bidirectional --prefix 198.51.100.3/32")
                    .checked();

            Wait.eventually(() -> assertThat(
                            run("exec -T r1-frr ping -c 1 -W 1 198.51.100.3").out())
                    .contains("1 received"));
        } finally {
            run("down --volumes").checked();
        }
    }

    private Shell.Result run(String words) {
        return Shell.run(
                Stream.concat(compose.stream(), Arrays.stream(words.split(" "))).toList(), "");
    }
}
