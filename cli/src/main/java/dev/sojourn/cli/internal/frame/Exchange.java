package dev.sojourn.cli.internal.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringWriter;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP/1.0 request and its answer on a Unix socket. The JDK's HTTP client has no Unix sockets,
 * and Netty's would triple the time that a command takes to start.
 */
final class Exchange implements ReadableByteChannel {
    private final SocketChannel channel;
    private final Selector selector;
    private final Duration patience;
    private final BufferedReader reader = new BufferedReader(Channels.newReader(this, UTF_8));
    private @Nullable String nextPage;
    private String contentLength = "";

    /** Connects. Each later wait lasts at most {@code patience}; zero means without end. */
    Exchange(Path socket, Duration patience) throws IOException {
        this.channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        this.selector = Selector.open();
        this.patience = patience;
        channel.configureBlocking(false);
    }

    /** Sends the request, reads the head of the answer and returns its status. */
    int send(String method, String target, String json) throws IOException {
        byte[] body = json.getBytes(UTF_8);
        String head = " HTTP/1.0\r\nContent-Type: application/json\r\nContent-Length: ";
        write((method + " " + target + head + body.length + "\r\n\r\n").getBytes(UTF_8));
        try {
            write(body);
        } catch (SocketTimeoutException e) {
            throw e;
        } catch (IOException closed) {
            // The daemon refuses a request that is too large without reading it, and its answer is waiting.
            channel.shutdownOutput();
        }
        String[] statusLine = headLine().split(" ", 3);
        if (statusLine.length < 2 || !statusLine[0].startsWith("HTTP/")) {
            throw new IOException("the answer is not HTTP");
        }
        for (String header = headLine(); !header.isEmpty(); header = headLine()) {
            if (header.regionMatches(true, 0, "link: <", 0, "link: <".length())) {
                nextPage = header.substring(header.indexOf('<') + 1, header.indexOf('>'));
            } else if (header.regionMatches(true, 0, "content-length:", 0, "content-length:".length())) {
                contentLength = header.substring(header.indexOf(':') + 1).strip();
            }
        }
        return Integer.parseInt(statusLine[1]);
    }

    /** The target of the answer's {@code Link} header. */
    Optional<String> nextPage() {
        return Optional.ofNullable(nextPage);
    }

    String body() throws IOException {
        StringWriter text = new StringWriter();
        try {
            reader.transferTo(text);
        } catch (SocketException reset) {
            // A daemon that closes with the request unread resets the connection, even after a whole answer.
            if (!contentLength.equals(Integer.toString(text.toString().getBytes(UTF_8).length))) {
                throw reset;
            }
        }
        return text.toString();
    }

    @Nullable
    String bodyLine() throws IOException {
        return reader.readLine();
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int count = channel.read(into);
        while (count == 0) {
            await(SelectionKey.OP_READ);
            count = channel.read(into);
        }
        return count;
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            selector.close();
        }
    }

    private String headLine() throws IOException {
        String line = reader.readLine();
        if (line == null) {
            throw new EOFException("the connection closed");
        }
        return line;
    }

    private void write(byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            if (channel.write(buffer) == 0) {
                await(SelectionKey.OP_WRITE);
            }
        }
    }

    private void await(int operation) throws IOException {
        channel.register(selector, operation);
        selector.selectedKeys().clear();
        if (selector.select(patience.toMillis()) == 0) {
            throw new SocketTimeoutException("nothing came for " + patience.toSeconds() + " s");
        }
    }
}
