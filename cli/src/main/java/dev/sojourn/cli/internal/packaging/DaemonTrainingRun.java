package dev.sojourn.cli.internal.packaging;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.reflect.ClassPath;
import dev.sojourn.cli.internal.command.Commands;
import dev.sojourn.cli.internal.simulated.SimulatedDemo;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Does what it can of a daemon's work, so that the JVM can note the classes that one needs. A build has no privileges
 * and must leave the host's network alone, so the daemon gets no further than looking for its interface, and signalling
 * and timing run in the simulation.
 */
public final class DaemonTrainingRun {
    /** The interface's name is one that no kernel allows. */
    private static final String CONFIGURATION = """
            router-id: 192.0.2.1
            control-socket: '%s'
            state-dir: '%s'
            interfaces: [{name: '..', rtm: two-step}]
            """;

    /** What a daemon goes on to use once it has its sockets. */
    private static final List<String> FURTHER_PACKAGES =
            List.of("dev.sojourn.speaker.", "dev.sojourn.linux.", "dev.sojourn.rsvp.", "io.netty.channel.epoll.");

    private DaemonTrainingRun() {}

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Class.forName("dev.sojourn.cli.Main");
        Path folder = Files.createTempDirectory("sojourn");
        try {
            Path file = Files.writeString(
                    folder.resolve("sojourn.yaml"), CONFIGURATION.formatted(folder.resolve("socket"), folder));
            PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
            Commands.execute(nowhere, nowhere, "daemon", "--config", file.toString());
        } finally {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
        SimulatedDemo.run(Duration.ofSeconds(1));
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        for (ClassPath.ClassInfo each : ClassPath.from(loader).getAllClasses()) {
            if (FURTHER_PACKAGES.stream().anyMatch(each.getName()::startsWith)) {
                loader.loadClass(each.getName());
            }
        }
    }
}
