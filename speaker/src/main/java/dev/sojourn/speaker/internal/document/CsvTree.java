package dev.sojourn.speaker.internal.document;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.google.common.base.Splitter;
import dev.sojourn.dataplane.internal.PlainText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Builds a list of mappings from a table, as spreadsheets save one: any separator, a title, empty rows. */
final class CsvTree {
    private static final String SEPARATORS = ",;\t|";
    private static final int MAX_TITLE_LINES = 100;
    private static final int MAX_COLUMNS = 1_000;

    /** The header row: its line, where that starts in the text, and the separator that it uses. */
    record Header(int line, int offset, char separator) {}

    private record Row(Location location, List<String> cells) {
        boolean isBlank() {
            return cells.stream().allMatch(String::isEmpty) || cells.getFirst().startsWith("#");
        }
    }

    private CsvTree() {}

    /** The first line that names all the {@code columns}. What stands above it is a title. */
    static Optional<Header> findHeader(String text, List<String> columns) {
        int offset = 0;
        int number = 0;
        for (String line : text.lines().limit(MAX_TITLE_LINES).toList()) {
            number++;
            for (char separator : SEPARATORS.toCharArray()) {
                List<String> names = Splitter.on(separator)
                        .splitToStream(line)
                        .limit(MAX_COLUMNS)
                        .map(cell -> Node.canonical(Words.trim(cell.replace("\"", ""))))
                        .toList();
                if (names.containsAll(columns)) {
                    return Optional.of(new Header(number, offset, separator));
                }
            }
            offset += line.length() + 1;
        }
        return Optional.empty();
    }

    static Node parse(String source, String text, List<String> columns) {
        Header header = findHeader(text, columns)
                .orElseThrow(() -> new Location(source, 1)
                        .error("no header row names the columns " + String.join(" and ", columns) + "; add one"));
        Location location = new Location(source, header.line());
        List<Node> items = new ArrayList<>();
        try (CsvParser parser = new CsvFactory().createParser(text.substring(header.offset()))) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(header.separator()));
            parser.enable(CsvParser.Feature.TRIM_SPACES);
            parser.nextToken();
            List<String> names = row(parser, location).cells();
            Location top = location;
            refuseRepeats(top, names);
            long values = 0;
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                location = new Location(
                        source, header.line() - 1 + parser.currentLocation().getLineNr());
                Row row = row(parser, location);
                values += row.cells().size();
                Node.checkLimits(location, 0, values);
                if (!row.isBlank() && !row.cells().equals(names)) {
                    Node.Mapping item = mapping(top, names, row);
                    if (items.isEmpty()) {
                        addEmptyCells(item, top, names);
                    }
                    items.add(item);
                }
            }
        } catch (JsonProcessingException e) {
            throw location.error("not valid CSV: " + PlainText.of(e.getOriginalMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Node.Sequence(new Location(source, header.line()), items);
    }

    private static Row row(CsvParser parser, Location location) throws IOException {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
            if (cells.size() == MAX_COLUMNS) {
                throw location.error("more than " + MAX_COLUMNS + " columns");
            }
            cells.add(Words.trim(parser.getText()));
        }
        return new Row(location, cells);
    }

    private static Node.Mapping mapping(Location header, List<String> names, Row row) {
        Node.Mapping mapping = new Node.Mapping(row.location(), new LinkedHashMap<>());
        for (int i = 0; i < row.cells().size(); i++) {
            String name = i < names.size() ? names.get(i) : "";
            String cell = row.cells().get(i);
            if (cell.isEmpty()) {
                continue;
            }
            if (name.isEmpty()) {
                throw row.location()
                        .error("%s stands in column %d, which has no name on line %d; quote a cell that holds a list"
                                .formatted(Words.quote(cell), i + 1, header.line()));
            }
            mapping.add(new Node.Entry(header, name, new Node.Scalar(row.location(), cell)));
        }
        return mapping;
    }

    private static void refuseRepeats(Location header, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(Node.canonical(name))) {
                throw header.error("the column " + Words.quote(name) + " is repeated; keep one of the two");
            }
        }
    }

    /** One item has every column as a key, so that a misspelt column is reported even while it is empty. */
    private static void addEmptyCells(Node.Mapping item, Location header, List<String> names) {
        for (String name : names) {
            if (!name.isEmpty()) {
                item.entries()
                        .putIfAbsent(
                                Node.canonical(name), new Node.Entry(header, name, new Node.Empty(item.location())));
            }
        }
    }
}
