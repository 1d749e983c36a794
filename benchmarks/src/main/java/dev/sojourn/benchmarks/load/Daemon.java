package dev.sojourn.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/** The Sojourn daemon of a lab node, as an operator reaches it. */
public record Daemon(Site site) {
    public Jvm jvm() {
        return Jvm.of(site, SojournDaemon.NAME);
    }

    /** Runs a {@code sojourn} command against it, and returns the output. */
    public String run(String words) {
        return site.sh("'%s' --socket '%s' %s".formatted(SojournDaemon.launcher(), SojournDaemon.socket(site), words));
    }

    public ApiClient api() {
        return new ApiClient(SojournDaemon.socket(site));
    }

    public JsonNode get(String target) {
        return api().get(target);
    }

    public long lspsUp(String role) {
        return gauge("sojourn_lsps{role=\"" + role + "\",state=\"up\"}");
    }

    /** The value of one Prometheus series. */
    public long gauge(String series) {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(SojournDaemon.socket(site)))) {
            channel.write(UTF_8.encode("GET /metrics HTTP/1.0\r\n\r\n"));
            return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(series + " "))
                    .map(line -> (long) Double.parseDouble(line.substring(series.length())))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("the daemon has no series " + series));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The packets that the kernel dropped because the daemon's raw sockets were full. */
    public long socketDrops() {
        return site.sh("tail -n +2 /proc/net/raw")
                .lines()
                .map(String::strip)
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
