package dev.sojourn.speaker.internal.daemon;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.speaker.internal.api.ApiCounter;
import dev.sojourn.speaker.internal.api.ApiServer;
import dev.sojourn.speaker.internal.api.Routes;
import dev.sojourn.speaker.internal.config.ProcessSettings;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The two places where the API is served: the control socket, and the optional read-only port. */
final class Management implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Management.class);
    private static final String USUAL_GROUP = "sojourn";

    private final EventLoop loop;
    private final Routes routes;
    private final Counters<ApiCounter> counters;
    private @Nullable ApiServer socket;
    private @Nullable ApiServer port;
    private Optional<InetSocketAddress> portAddress = Optional.empty();

    Management(EventLoop loop, Routes routes, Counters<ApiCounter> counters) {
        this.loop = loop;
        this.routes = routes;
        this.counters = counters;
    }

    /** Finds what would stop the socket from opening, before the daemon has touched the network. */
    static void check(ProcessSettings settings) throws IOException {
        Path path = settings.controlSocket();
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                && !Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                        .isOther()) {
            throw new IOException(path + " exists and is not a socket; move it away, or choose another control-socket");
        }
        if (settings.controlGroup().isPresent() && group(settings).isEmpty()) {
            throw new IOException(
                    "there is no group '" + settings.controlGroup().get() + "'; create it, or correct control-group");
        }
    }

    /** The caller holds the socket's lock, so a socket that is there already is one that a dead daemon left. */
    void openSocket(ProcessSettings settings) throws IOException {
        Path path = settings.controlSocket();
        Files.deleteIfExists(path);
        HeapLimits limits = HeapLimits.OF_THIS_JVM;
        socket =
                ApiServer.onControlSocket(path, limits.maxRequestBytes(), limits.maxApiBytes(), loop, routes, counters);
        Optional<GroupPrincipal> group = group(settings);
        if (group.isPresent()) {
            try {
                Files.getFileAttributeView(path, PosixFileAttributeView.class).setGroup(group.get());
            } catch (IOException e) {
                LOG.warn(
                        "Cannot give {} to group {}; run the daemon as a member of it",
                        path,
                        group.get().getName());
            }
        }
    }

    /** Opens, moves or closes the port. After a failure it is where it was. */
    void servePort(Optional<InetSocketAddress> address) throws IOException {
        if (address.equals(portAddress)) {
            return;
        }
        Optional<InetSocketAddress> before = portAddress;
        closePort();
        if (address.isPresent()) {
            try {
                port = ApiServer.onPort(address.get(), HeapLimits.OF_THIS_JVM.maxApiBytes(), loop, routes, counters);
                portAddress = address;
            } catch (IOException e) {
                servePort(before);
                throw new IOException(e.getMessage() + "; free the port, or change 'prometheus'", e);
            }
        }
    }

    private static Optional<GroupPrincipal> group(ProcessSettings settings) throws IOException {
        try {
            return Optional.of(FileSystems.getDefault()
                    .getUserPrincipalLookupService()
                    .lookupPrincipalByGroupName(settings.controlGroup().orElse(USUAL_GROUP)));
        } catch (UserPrincipalNotFoundException e) {
            return Optional.empty();
        }
    }

    private void closePort() {
        if (port != null) {
            port.close();
        }
        port = null;
        portAddress = Optional.empty();
    }

    @Override
    public void close() {
        closePort();
        if (socket != null) {
            socket.close();
        }
    }
}
