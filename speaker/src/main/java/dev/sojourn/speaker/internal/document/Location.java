package dev.sojourn.speaker.internal.document;

/**
 * A place in a document.
 *
 * @param source the file's name; empty for text that no person typed, such as an API request
 * @param line counted from 1; 0 stands for the file as a whole
 */
public record Location(String source, int line) {

    /** A mistake at this place. */
    public DocumentException error(String problem) {
        return new DocumentException(source.isEmpty() ? problem : this + ": " + problem);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
