package dev.sojourn.it.harness;

import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A running tcpdump, whose file tshark can read at any time. */
public final class Capture implements Program, AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String name = "capture" + COUNT.incrementAndGet();
    private final Site site;
    private final String interfaceName;
    private final String filter;

    Capture(Site site, String interfaceName, String filter) {
        this.site = site;
        this.interfaceName = interfaceName;
        this.filter = filter;
        site.launch(this);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> command(Site where) {
        return List.of(
                "tcpdump",
                "-n",
                "-U",
                "--immediate-mode",
                "-s",
                "9216",
                "-B",
                "16384",
                "-Z",
                "root",
                "-c",
                "200000",
                "-i",
                interfaceName,
                "-w",
                file().toString(),
                filter);
    }

    @Override
    public boolean isReady(Site where) {
        return where.log(name).contains("listening on");
    }

    public Path file() {
        return site.file(name + ".pcap");
    }

    /** A line for each packet so far that matches the display filter, with tabs between the fields. */
    public List<String> fields(String displayFilter, String... fields) {
        List<String> command =
                new ArrayList<>(List.of("tshark", "-n", "-r", file().toString(), "-Y", displayFilter, "-T", "fields"));
        command.addAll(List.of("-o", "ip.check_checksum:TRUE", "-o", "udp.check_checksum:TRUE"));
        Arrays.stream(fields).forEach(field -> command.addAll(List.of("-e", field)));
        Shell.Result result = Shell.run(command, "");
        // tcpdump may be in the middle of writing the last packet.
        return (result.err().contains("cut short") ? result.out() : result.checked())
                .lines()
                .toList();
    }

    /** Stops capturing. The file stays until the lab goes down. */
    @Override
    public void close() {
        site.stop(name);
    }
}
