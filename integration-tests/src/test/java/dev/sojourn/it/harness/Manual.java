package dev.sojourn.it.harness;

import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/. */
public final class Manual {
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *```(\\w*)\n(.*?)^ *```$");

    /** A fenced example, without the indentation of a list that it stands in. */
    public record Block(Path page, long line, String text) {
        @Override
        public String toString() {
            return page.getFileName() + ":" + line;
        }
    }

    private Manual() {}

    public static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(Checkout.file("README.md")), files(Checkout.file("docs"), ".md").stream())
                .toList();
    }

    public static List<Path> files(Path folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    /** The examples of every page whose language matches a pattern. */
    public static List<Block> blocks(String language) throws IOException {
        List<Block> all = new ArrayList<>();
        for (Path page : pages()) {
            all.addAll(blocks(page, language));
        }
        return all;
    }

    public static List<Block> blocks(Path page, String language) throws IOException {
        String text = Files.readString(page);
        return FENCED.matcher(text)
                .results()
                .filter(fence -> fence.group(1).matches(language))
                .map(fence -> new Block(
                        page,
                        text.substring(0, fence.start(2)).lines().count(),
                        fence.group(2).stripTrailing().stripIndent() + "\n"))
                .toList();
    }
}
