package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.Manual;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DocumentationTest {
    private static final Pattern TEST_NAME = Pattern.compile("`(\\w+(?:Test|IT|Suite|Contract))(?:\\.(\\w+))?`");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

    @Test
    void everyTestThatTheDocsNameExists() throws IOException {
        Map<String, String> sources = new HashMap<>();
        for (Path source : Manual.files(Checkout.file(""), ".java")) {
            sources.merge(
                    source.getFileName().toString().replace(".java", ""), Files.readString(source), String::concat);
        }
        List<MatchResult> named = new ArrayList<>();
        for (Path page : Manual.pages()) {
            named.addAll(TEST_NAME.matcher(Files.readString(page)).results().toList());
        }

        assertThat(named).isNotEmpty();
        assertThat(named.stream()
                        .filter(test -> !sources.getOrDefault(test.group(1), "")
                                .contains(test.group(2) == null ? test.group(1) : " " + test.group(2) + "("))
                        .map(MatchResult::group))
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        List<Path> targets = new ArrayList<>();
        for (Path page : Manual.pages()) {
            LINK.matcher(Files.readString(page))
                    .results()
                    .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
        }
        assertThat(targets).isNotEmpty().allSatisfy(target -> assertThat(target).exists());
    }
}
