package dev.sojourn.cli.internal.lab;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;

/** Something that runs in a node until it is stopped. It stays in the foreground; its output goes to NAME.log. */
public interface Program {
    String name();

    /** Writes its files into the node's folder. This happens once, so that later edits outlive a restart. */
    default void install(Site site) throws IOException {}

    List<String> command(Site site);

    /** Whether it has finished starting. */
    default boolean isReady(Site site) {
        return true;
    }

    /** Runs each time that it has become ready. */
    default void configure(Site site) {}

    /** Whether something listens on a Unix socket. */
    static boolean accepts(Path socket) {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return channel.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    /** A program that needs no files and is ready at once. */
    static Program of(String name, List<String> command) {
        return new Program() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public List<String> command(Site site) {
                return command;
            }
        };
    }
}
