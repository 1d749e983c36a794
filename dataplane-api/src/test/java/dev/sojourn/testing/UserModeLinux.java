package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Runs tests on a kernel that has MPLS routing: Debian's User-Mode Linux, on this machine's files, read-only,
 * with a writable /run and no network but its own.
 */
public final class UserModeLinux {
    /** Loads a module inside the guest. The kernel cannot do that by itself there. */
    public static final String MODPROBE = "modprobe -d /run/kernel";

    /** For a test's timeout. The guest has one processor and slow system calls, so a busy machine slows it most. */
    public static final long LIMIT_S = 900;

    private static final String SUCCESS = "the guest's tests passed";
    private static final String INIT = """
            #!/bin/sh
            export PATH=/usr/sbin:/usr/bin:/sbin:/bin TMPDIR=/run/tmp
            export SOJOURN_JAVA_OPTS='-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=/run/tmp'
            mount -t proc proc /proc
            mount -t sysfs sysfs /sys
            mount -t tmpfs tmpfs /run
            ip link set lo up
            mkdir -p /run/tmp /run/kernel/lib
            ln -s /usr/lib/uml/modules /run/kernel/lib/modules
            %s -a ipv6 veth sch_tbf sch_ingress cls_bpf mpls_router mpls_iptunnel mpls_gso &&
              %s && echo "%s"
            echo o >/proc/sysrq-trigger
            sleep 10
            """;

    private UserModeLinux() {}

    /** Runs a test class, and fails with the guest's console unless all its tests pass. */
    public static void assertPasses(Class<?> tests, Path folder) throws IOException, InterruptedException {
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=/run/tmp",
                "-Dsojourn.root=" + Checkout.file(""),
                "-cp",
                System.getProperty("java.class.path"),
                GuestTests.class.getName(),
                tests.getName());
        String command = java.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        Path init = Files.writeString(folder.resolve("init"), INIT.formatted(MODPROBE, command, SUCCESS));
        assertThat(init.toFile().setExecutable(true)).isTrue();

        assertThat(boot(init, folder)).as("the guest's console").contains(SUCCESS);
    }

    private static String boot(Path init, Path folder) throws IOException, InterruptedException {
        Path console = folder.resolve("console");
        // The kernel signals its whole process group when it halts, so it gets a session of its own.
        ProcessBuilder builder = new ProcessBuilder(
                "setsid",
                "-w",
                "linux.uml",
                "mem=1536M",
                "root=/dev/root",
                "rootfstype=hostfs",
                "rootflags=/",
                "ro",
                "init=" + init,
                "uml_dir=" + folder,
                "con=null",
                "con0=null,fd:1",
                "quiet");
        Process guest = builder.redirectErrorStream(true)
                .redirectOutput(console.toFile())
                .start();
        try {
            guest.waitFor(LIMIT_S - 10, TimeUnit.SECONDS);
        } finally {
            guest.descendants().forEach(ProcessHandle::destroyForcibly);
            guest.destroyForcibly();
        }
        return Files.readString(console, StandardCharsets.ISO_8859_1);
    }
}
