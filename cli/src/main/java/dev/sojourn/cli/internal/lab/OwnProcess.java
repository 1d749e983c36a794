package dev.sojourn.cli.internal.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A process that the lab started. Its start time tells it from a later one with the same ID, so that no other process
 * is ever signalled.
 */
record OwnProcess(long pid, String startTicks) {
    /** The place of starttime in /proc/PID/stat, counted from the state. */
    private static final int START_TIME = 19;

    /** Empty if the process has ended. */
    static Optional<OwnProcess> of(long pid) {
        try {
            Path process = Path.of("/proc", Long.toString(pid));
            String stat = Files.readString(process.resolve("stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
            // A killed process shows as a zombie while its other threads still hold its sockets and locks.
            boolean ended = fields[0].equals("Z") && threads(process) <= 1;
            return ended ? Optional.empty() : Optional.of(new OwnProcess(pid, fields[START_TIME]));
        } catch (IOException | UncheckedIOException gone) {
            return Optional.empty();
        }
    }

    private static long threads(Path process) throws IOException {
        try (Stream<Path> tasks = Files.list(process.resolve("task"))) {
            return tasks.count();
        }
    }

    /** The process that a file names, if it still runs. */
    static Optional<OwnProcess> load(Path file) {
        try {
            String[] fields = Files.readString(file).strip().split(" ");
            return fields.length != 2
                    ? Optional.empty()
                    : Optional.of(new OwnProcess(Long.parseLong(fields[0]), fields[1]))
                            .filter(OwnProcess::isAlive);
        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }

    void save(Path file) throws IOException {
        Files.writeString(file, pid + " " + startTicks + "\n");
    }

    boolean isAlive() {
        return of(pid).filter(this::equals).isPresent();
    }

    /** Ends these and their descendants: by SIGTERM, and by SIGKILL once {@code grace} has passed. */
    static void end(List<OwnProcess> processes, Duration grace) {
        List<OwnProcess> all = processes.stream().flatMap(OwnProcess::family).toList();
        BooleanSupplier ended = () -> all.stream().noneMatch(OwnProcess::isAlive);
        if (grace.isPositive()) {
            all.forEach(process -> process.handle().ifPresent(ProcessHandle::destroy));
            Poll.until(grace, ended);
        }
        all.forEach(process -> process.handle().ifPresent(ProcessHandle::destroyForcibly));
        Poll.until(Duration.ofSeconds(30), ended);
    }

    private Stream<OwnProcess> family() {
        return Stream.concat(
                Stream.of(this),
                handle().stream().flatMap(ProcessHandle::descendants).flatMap(child -> of(child.pid()).stream()));
    }

    private Optional<ProcessHandle> handle() {
        return ProcessHandle.of(pid).filter(_ -> isAlive());
    }
}
