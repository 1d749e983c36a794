package dev.sojourn.cli.internal.packaging;

import dev.sojourn.cli.internal.command.Commands;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the everyday commands once, so that the JVM can note the classes they need. A build may not have the privileges
 * that a daemon needs, so a small server with one fixed answer takes its place.
 */
public final class TrainingRun {
    private static final List<String> COMMANDS = List.of(
            "show lsp",
            "show lsp --json",
            "show lsp a",
            "show rtm",
            "show labels",
            "show neighbors",
            "show interfaces",
            "show counters",
            "lsp delete a",
            "health",
            "--help");

    private static final String ANSWER = """
            HTTP/1.0 200 OK

            [{"name": "a", "role": "ingress", "state": "up", "from": "192.0.2.1", "to": "192.0.2.2", "tunnel-id": 1,
              "label-out": 16, "recorded-route": [{"address": "192.0.2.2", "label": 16}],
              "rtm": {"state": "active", "ttl": 1, "nodes": ["192.0.2.2"], "incomplete": false}}]
            """;

    private TrainingRun() {}

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        // Were the main class not in the cache, each start would open a jar to read it.
        Class.forName("dev.sojourn.cli.Main");
        Path folder = Files.createTempDirectory("sojourn");
        Path socket = folder.resolve("socket");
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket));
            Thread.ofPlatform().daemon().start(() -> serve(server));
            PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
            for (String command : COMMANDS) {
                List<String> words = new ArrayList<>(List.of(command.split(" ")));
                words.add("--socket=" + socket);
                Commands.execute(nowhere, nowhere, words.toArray(String[]::new));
            }
        } finally {
            Files.deleteIfExists(socket);
            Files.delete(folder);
        }
    }

    private static void serve(ServerSocketChannel server) {
        while (server.isOpen()) {
            try (SocketChannel client = server.accept()) {
                BufferedReader request = new BufferedReader(Channels.newReader(client, StandardCharsets.UTF_8));
                request.lines().takeWhile(line -> !line.isEmpty()).forEach(_ -> {});
                client.write(StandardCharsets.UTF_8.encode(ANSWER));
            } catch (IOException | UncheckedIOException closed) {
                return;
            }
        }
    }
}
