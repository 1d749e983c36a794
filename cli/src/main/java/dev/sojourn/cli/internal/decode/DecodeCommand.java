package dev.sojourn.cli.internal.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.internal.capture.CapturedFrame;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sojourn decode}. */
@Command(
        description = "Print the RSVP, RTM and GAP messages in a pcap or pcapng capture. Needs no daemon.",
        footer = {
            Subcommand.EXAMPLE,
            "  sojourn decode rsvp.pcap",
            "  tcpdump -U -i eth0 -w - | sojourn decode - --json"
        })
public final class DecodeCommand extends Subcommand {
    @Parameters(paramLabel = "CAPTURE", description = "The file, which may be gzipped; - is standard input.")
    private String capture = "";

    @Override
    protected void run() {
        String shown = PlainText.of(capture);
        try (InputStream in = capture.equals("-") ? System.in : Files.newInputStream(Path.of(capture))) {
            decode(CaptureReader.of(in));
        } catch (NoSuchFileException e) {
            throw CommandException.badUsage(shown + " does not exist; name a pcap or pcapng file");
        } catch (AccessDeniedException e) {
            throw CommandException.badUsage("no permission to read " + shown + "; change its mode or run as its owner");
        } catch (IOException e) {
            throw CommandException.badUsage("cannot read " + shown + ": " + PlainText.of(String.valueOf(e.getMessage()))
                    + "; give a whole capture, such as tcpdump -w writes");
        }
    }

    private void decode(CaptureReader reader) throws IOException {
        FrameDecoder decoder = new FrameDecoder();
        // checkError flushes, which keeps a live capture live, and tells when a pager has gone.
        while (!out().checkError()) {
            Optional<CapturedFrame> frame = reader.next();
            if (frame.isEmpty()) {
                decoder.remarks().forEach(err()::println);
                return;
            }
            for (ObjectNode message : decoder.decode(frame.get())) {
                out().println(json() ? Json.compact(message) : MessageText.of(message));
            }
        }
    }
}
