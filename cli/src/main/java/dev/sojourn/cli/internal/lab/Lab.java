package dev.sojourn.cli.internal.lab;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.sun.security.auth.module.UnixSystem;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.lab.Topology.Node;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running lab. All that it made is noted in its folder, so that any process can take it down, and nothing else is
 * touched. It is taken down when the JVM that built it ends, unless it was told to {@link #keep}.
 */
public final class Lab implements AutoCloseable {
    private static final Path HOME = Path.of("/run/sojourn-lab");

    private final Path folder;
    private final Gate gate = new Gate();
    private final Thread cleanUp = new Thread(this::close);

    private Lab(String name) {
        try {
            folder = HOME.resolve(TopologyFile.NAME.parse(name));
        } catch (IllegalArgumentException e) {
            throw CommandException.badUsage("'" + name + "' cannot name a lab: " + e.getMessage());
        }
        if (!isPossible()) {
            throw CommandException.failed("the lab makes network namespaces, which needs root; run it with sudo");
        }
    }

    public static boolean isPossible() {
        return new UnixSystem().getUid() == 0;
    }

    /** Builds a lab and starts its programs. If that fails, nothing is left behind. */
    public static Lab up(Topology topology, String name, Consumer<String> progress) {
        Lab lab = new Lab(name);
        lab.claim();
        try {
            progress.accept("Making %d network namespaces and their links"
                    .formatted(topology.nodes().size()));
            new Wiring(topology, lab).build();
            progress.accept("Starting the nodes");
            lab.startNodes(topology);
            return lab;
        } catch (RuntimeException e) {
            lab.close();
            throw e;
        }
    }

    /** The running lab of this name or, with no name, the only one. */
    public static Lab running(@Nullable String name) {
        List<String> names =
                children(HOME).stream().map(lab -> lab.getFileName().toString()).toList();
        if (name == null ? names.size() == 1 : names.contains(name)) {
            return new Lab(name == null ? names.getFirst() : name);
        }
        throw CommandException.failed(
                names.isEmpty()
                        ? "no lab is up; start one with 'sojourn lab up'"
                        : "choose a lab with --name; these are up: " + String.join(", ", names));
    }

    public static boolean anyIsRunning() {
        return !children(HOME).isEmpty();
    }

    private void claim() {
        gate.pass(() -> {
            Files.createDirectories(HOME);
            try {
                Files.createDirectory(folder);
            } catch (FileAlreadyExistsException e) {
                throw CommandException.failed(
                        "lab %s is already up; run 'sojourn lab down --name %1$s' first".formatted(name()));
            }
            // Only now is the folder ours: of two commands that race for a name, the loser must take nothing down.
            Runtime.getRuntime().addShutdownHook(cleanUp);
        });
    }

    private void startNodes(Topology topology) {
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            CompletableFuture.allOf(topology.nodes().stream()
                            .map(node -> CompletableFuture.runAsync(() -> start(node), threads))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void start(Node node) {
        Site site = site(node.name());
        node.setup().forEach(site::setUp);
        for (Program program : node.programs()) {
            site.install(program);
            if (!node.held().contains(program.name())) {
                site.start(program);
            }
        }
    }

    public String name() {
        return folder.getFileName().toString();
    }

    /** Holds a folder for each node, with its configuration and logs. */
    public Path folder() {
        return folder;
    }

    public Site site(String node) {
        List<Site> sites = sites();
        return sites.stream()
                .filter(site -> site.name().equalsIgnoreCase(node))
                .findFirst()
                .orElseThrow(() -> CommandException.badUsage("lab %s has no node %s; it has %s"
                        .formatted(name(), node, sites.stream().map(Site::name).collect(Collectors.joining(", ")))));
    }

    Site addSite(String node) {
        Site site = new Site(gate, folder.resolve(node));
        site.create();
        return site;
    }

    private List<Site> sites() {
        return children(folder).stream()
                .filter(Files::isDirectory)
                .map(node -> new Site(gate, node))
                .toList();
    }

    /** Lets the lab outlive this JVM. */
    public void keep() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
    }

    /** Ends the lab's processes, and deletes its namespaces and its folder. */
    @Override
    public void close() {
        gate.close(() -> {
            List<Site> sites = sites();
            OwnProcess.end(
                    sites.stream().flatMap(site -> site.processes().stream()).toList(), Site.GRACE);
            sites.forEach(Site::destroy);
            if (Files.exists(folder)) {
                MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        });
    }

    static List<Path> children(Path directory) {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (NoSuchFileException none) {
            return List.of();
        } catch (IOException e) {
            throw CommandException.failed("cannot read " + directory + ": " + e);
        }
    }
}
