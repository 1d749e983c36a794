package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Runs a Java program on a kernel that has MPLS routing: Debian's User-Mode Linux, on this machine's files, read-only,
 * with a writable /run and no network but its own.
 */
public final class UserModeLinux {
    private static final String SUCCESS = "the guest's program succeeded";
    private static final long LIMIT_S = 280;
    private static final String INIT = """
            #!/bin/sh
            export PATH=/usr/sbin:/usr/bin:/sbin:/bin TMPDIR=/run/tmp
            mount -t proc proc /proc
            mount -t sysfs sysfs /sys
            mount -t tmpfs tmpfs /run
            mkdir -p /run/tmp /run/kernel/lib
            ln -s /usr/lib/uml/modules /run/kernel/lib/modules
            modprobe -d /run/kernel -a ipv6 veth sch_tbf mpls_router mpls_iptunnel mpls_gso &&
              %s && echo "%s"
            echo o >/proc/sysrq-trigger
            sleep 10
            """;

    private UserModeLinux() {}

    /** Runs a class of this JVM's class path, which must end without error, and returns what it printed. */
    public static String run(Class<?> main, Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> java = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=/run/tmp",
                "-Dsojourn.root=" + Checkout.file(""),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        java.addAll(List.of(arguments));
        String command = java.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        Path init = Files.writeString(folder.resolve("init"), INIT.formatted(command, SUCCESS));
        assertThat(init.toFile().setExecutable(true)).isTrue();

        String console = boot(init, folder);
        assertThat(console).as("the guest's console").contains(SUCCESS);
        return console;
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
            guest.waitFor(LIMIT_S, TimeUnit.SECONDS);
        } finally {
            guest.descendants().forEach(ProcessHandle::destroyForcibly);
            guest.destroyForcibly();
        }
        return Files.readString(console, StandardCharsets.ISO_8859_1);
    }
}
