package dev.sojourn.it.harness;

import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.TopologyFile;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A lab for one test class. Build it in {@code @BeforeAll} and close it in {@code @AfterAll}; the nodes' logs are then
 * kept under target/lab-logs.
 */
public final class TestLab implements AutoCloseable {
    private final Topology topology;
    private final Lab lab;

    private TestLab(Topology topology) {
        System.setProperty("sojourn.launcher", Checkout.file("sojourn").toString());
        this.topology = topology;
        this.lab = Lab.up(topology, uniqueName(topology.name()), _ -> {});
    }

    /** Builds a topology; the files that it names are relative to examples/. */
    public static TestLab up(String yaml) {
        return new TestLab(TopologyFile.parse("test topology", yaml, Checkout.file("examples")));
    }

    /** Builds a topology from examples/. */
    public static TestLab example(String file) {
        return new TestLab(TopologyFile.read(Checkout.file("examples").resolve(file)));
    }

    public static String uniqueName(String name) {
        return name.substring(0, Math.min(name.length(), 20)) + "-"
                + UUID.randomUUID().toString().substring(0, 6);
    }

    public TestNode node(String name) {
        return new TestNode(topology, topology.node(name), lab.site(name));
    }

    @Override
    public void close() {
        Path kept = Path.of("target", "lab-logs");
        try (lab;
                Stream<Path> files = Files.walk(lab.folder(), 3)) {
            for (Path log :
                    files.filter(file -> file.toString().endsWith(".log")).toList()) {
                Path copy = kept.resolve(topology.name()).resolve(lab.folder().relativize(log));
                Files.createDirectories(copy.getParent());
                Files.copy(log, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException | UncheckedIOException e) {
            System.err.println("some logs of " + lab.name() + " were not kept: " + e);
        }
    }
}
