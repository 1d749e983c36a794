package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.model.Capability;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.it.harness.Shipped;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.testcontainers.containers.Container.ExecResult;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.utility.MountableFile;

/** Installs each package on a machine that has no JDK, Maven or compiler. */
@NeedsRoot
class PackageIT {
    @Test
    void theDebInstallsEverythingAndRunsTheDemo() throws Exception {
        try (GenericContainer<?> machine = machineWith(Shipped::deb)) {
            sh(machine, "dpkg -i /package");

            assertThat(sh(machine, "dpkg -L sojourn").lines())
                    .contains(
                            "/etc/sojourn/sojourn.yaml.example",
                            "/lib/systemd/system/sojourn.service",
                            "/usr/share/man/man1/sojourn-lsp-add.1.gz",
                            "/usr/share/bash-completion/completions/sojourn")
                    .anyMatch(file -> file.endsWith("/frr/modules/ospfd_sojourn.so"));
            assertThat(sh(machine, "sojourn check /etc/sojourn/sojourn.yaml.example --json"))
                    .contains("192.0.2.2");
            assertThat(sh(machine, "bash -c '. /usr/share/bash-completion/completions/sojourn; complete -p sojourn'"))
                    .contains("-F");
            assertThat(sh(machine, "SOJOURN_JAVA_OPTS=-XX:AOTMode=on sojourn --version"))
                    .startsWith("sojourn ");
            assertThat(sh(machine, "sojourn demo --seconds 1")).contains("times lower");

            sh(machine, "dpkg --purge sojourn && test ! -e /usr/lib/sojourn");
        }
    }

    @Test
    void theTarballRunsTheDemoFromAnyFolder() throws Exception {
        try (GenericContainer<?> machine = machineWith(Shipped::tarball)) {
            assertThat(sh(machine, "mkdir '/srv/a b' && cd '/srv/a b' && tar -xzf /package && ls")
                            .lines())
                    .hasSize(1);

            assertThat(sh(machine, "/srv/a*/sojourn-*/bin/sojourn demo --seconds 1"))
                    .contains("times lower");
        }
    }

    @Test
    void onlyTheNettyJarsInUseAreShipped() {
        assertThat(Shell.run("tar", "-tzf", Shipped.tarball().toString())
                        .checked()
                        .lines()
                        .filter(file -> file.contains("/netty-")))
                .isNotEmpty()
                .noneMatch(jar -> jar.matches(".*(netty-all|http2|http3|quic|dns|kqueue|io_uring).*"))
                .filteredOn(jar -> jar.contains("native-epoll"))
                .hasSize(1);
    }

    private static GenericContainer<?> machineWith(Supplier<Path> file) throws Exception {
        GenericContainer<?> machine = new GenericContainer<>(Shipped.baseImage())
                .withNetworkMode("none")
                .withCreateContainerCmdModifier(command ->
                        command.getHostConfig().withInit(true).withCapAdd(Capability.NET_ADMIN, Capability.SYS_ADMIN))
                .withCopyFileToContainer(MountableFile.forHostPath(file.get()), "/package")
                .withCommand("tail", "-f", "/dev/null");
        machine.start();
        // The lab turns forwarding on in the namespaces that it makes.
        sh(machine, "mount -o remount,rw /proc/sys");
        assertThat(sh(machine, "for tool in java mvn clang; do command -v $tool || true; done"))
                .isEmpty();
        return machine;
    }

    static String sh(GenericContainer<?> container, String script) throws IOException, InterruptedException {
        ExecResult result = container.execInContainer("sh", "-ec", script);
        assertThat(result.getExitCode())
                .as("%s: %s%s", script, result.getStdout(), result.getStderr())
                .isZero();
        return result.getStdout();
    }
}
