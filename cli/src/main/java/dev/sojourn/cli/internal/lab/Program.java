package dev.sojourn.cli.internal.lab;

import java.io.IOException;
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
