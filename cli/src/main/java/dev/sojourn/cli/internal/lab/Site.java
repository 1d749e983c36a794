package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.frame.CommandException;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** One node of a running lab: a network namespace, a folder, and the programs that run there. */
public final class Site {
    static final Duration GRACE = Duration.ofSeconds(10);

    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final String PROCESS_SUFFIX = ".process";

    /** No program's name starts with an underscore. */
    private static final String SETUP = "_setup";

    private final Gate gate;
    private final Path folder;
    private final String namespace;

    Site(Gate gate, Path folder) {
        this.gate = gate;
        this.folder = folder;
        this.namespace = "sj-" + folder.resolveSibling("").getFileName() + "-" + name();
    }

    public String name() {
        return folder.getFileName().toString();
    }

    public String namespace() {
        return namespace;
    }

    /** A file in the node's folder. */
    public Path file(String name) {
        return folder.resolve(name);
    }

    /** The command as run in this node. It lacks CAP_SYS_TIME, so nothing in a lab can steer the host's clock. */
    public List<String> inside(List<String> command) {
        return Stream.concat(
                        Stream.of(
                                "ip",
                                "netns",
                                "exec",
                                namespace,
                                "setpriv",
                                "--bounding-set=-sys_time",
                                "--inh-caps=-sys_time",
                                "--"),
                        command.stream())
                .toList();
    }

    /** Runs shell commands in this node, stopping at the first that fails, and returns their output. */
    public String sh(String script) {
        return Shell.run(inside(List.of("sh", "-ec", script)), "").checked();
    }

    /** Runs lines of {@code ip} or {@code tc} in one process. */
    public void batch(String tool, List<String> lines) {
        if (!lines.isEmpty()) {
            Shell.run(List.of(tool, "-netns", namespace, "-batch", "-"), String.join("\n", lines) + "\n")
                    .checked();
        }
    }

    /** Installs a program and starts it. */
    public void launch(Program program) {
        install(program);
        start(program);
    }

    void install(Program program) {
        gate.pass(() -> program.install(this));
    }

    /** Starts an installed program with a fresh log, and waits until it is ready. */
    public void start(Program program) {
        String name = program.name();
        gate.pass(() -> spawn(name, program.command(this)));
        if (!Poll.until(START_LIMIT, () -> program.isReady(this) || !isRunning(name)) || !program.isReady(this)) {
            throw CommandException.failed("%s did not start in node %s: %s".formatted(name, name(), lastLines(name)));
        }
        program.configure(this);
    }

    /** Runs a user's shell commands to their end. They are noted as a program is, so that Ctrl-C ends them too. */
    void setUp(String script) {
        CompletableFuture<Process> started = new CompletableFuture<>();
        gate.pass(() -> started.complete(spawn(SETUP, List.of("sh", "-ec", script))));
        Process shell = started.join();
        if (!Poll.until(START_LIMIT, () -> !shell.isAlive())) {
            throw CommandException.failed(
                    "setup '%s' did not end in node %s; put what keeps running under 'run'".formatted(script, name()));
        }
        if (shell.exitValue() != 0) {
            throw CommandException.failed("setup '%s' failed in node %s with exit code %d: %s"
                    .formatted(script, name(), shell.exitValue(), lastLines(SETUP)));
        }
    }

    private String lastLines(String program) {
        List<String> lines = log(program).lines().toList();
        return String.join("; ", lines.subList(Math.max(0, lines.size() - 4), lines.size()));
    }

    private Process spawn(String name, List<String> command) throws IOException {
        if (isRunning(name)) {
            throw CommandException.failed(name + " already runs in node " + name());
        }
        Path log = file(name + ".log");
        if (Files.exists(log)) {
            Files.move(log, file(name + ".previous.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        Process process = Shell.inOwnSession(inside(command))
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        Optional<OwnProcess> started = OwnProcess.of(process.pid());
        if (started.isPresent()) {
            started.get().save(file(name + PROCESS_SUFFIX));
        }
        return process;
    }

    public boolean isRunning(String program) {
        return pid(program).isPresent();
    }

    public Optional<Long> pid(String program) {
        return process(program).map(OwnProcess::pid);
    }

    /** Ends a program with SIGTERM, and waits for it. */
    public void stop(String program) {
        OwnProcess.end(process(program).stream().toList(), GRACE);
    }

    /** Ends a program with SIGKILL, and waits for it. */
    public void kill(String program) {
        OwnProcess.end(process(program).stream().toList(), Duration.ZERO);
    }

    /** What a program has written since it last started. */
    public String log(String program) {
        try {
            return new String(Files.readAllBytes(file(program + ".log")), StandardCharsets.UTF_8);
        } catch (IOException none) {
            return "";
        }
    }

    private Optional<OwnProcess> process(String program) {
        return OwnProcess.load(file(program + PROCESS_SUFFIX));
    }

    List<OwnProcess> processes() {
        return Lab.children(folder).stream()
                .filter(file -> file.toString().endsWith(PROCESS_SUFFIX))
                .flatMap(file -> OwnProcess.load(file).stream())
                .toList();
    }

    /** Makes the namespace and notes its inode, which tells it from someone else's of the same name. */
    void create() {
        gate.pass(() -> {
            Files.createDirectory(folder);
            Shell.run("ip", "netns", "add", namespace).checked();
            Files.writeString(file("namespace"), inode());
        });
    }

    void destroy() {
        if (isOurs()) {
            Shell.run("ip", "netns", "delete", namespace).checked();
        }
    }

    private boolean isOurs() {
        try {
            return Files.readString(file("namespace")).equals(inode());
        } catch (IOException neverMadeOrGone) {
            return false;
        }
    }

    private String inode() throws IOException {
        return String.valueOf(Files.getAttribute(Path.of("/run/netns", namespace), "unix:ino"));
    }
}
