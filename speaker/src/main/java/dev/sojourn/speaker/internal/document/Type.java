package dev.sojourn.speaker.internal.document;

import java.text.Normalizer;
import java.util.function.Function;

/**
 * How one kind of value is written. {@link Types} has the usual ones.
 *
 * @param <T> what the text stands for
 */
public final class Type<T> {
    private enum Handling {
        ORDINARY,
        SECRET
    }

    private final Function<String, T> parser;
    private final Function<T, Object> printer;
    private final Handling handling;

    private Type(Function<String, T> parser, Function<T, Object> printer, Handling handling) {
        this.parser = parser;
        this.printer = printer;
        this.handling = handling;
    }

    /**
     * A type whose normal form is the value's {@code toString()}.
     *
     * @param parser throws {@link IllegalArgumentException} with a remedy, such as "expected an
     *     address such as 192.0.2.1"; file, line, key and value are put before it
     */
    public static <T> Type<T> of(Function<String, T> parser) {
        return of(parser, String::valueOf);
    }

    /** A type whose normal form is the string, number or boolean that {@code printer} gives. */
    public static <T> Type<T> of(Function<String, T> parser, Function<T, Object> printer) {
        return new Type<>(parser, printer, Handling.ORDINARY);
    }

    /** A type whose text is taken untrimmed and appears in no error and no normal form. */
    public static <T> Type<T> secret(Function<String, T> parser) {
        return new Type<>(parser, _ -> "(hidden)", Handling.SECRET);
    }

    /** The same notation for another class; {@code to} may refuse a value as a parser does. */
    public <U> Type<U> map(Function<T, U> to, Function<U, T> from) {
        return new Type<>(parser.andThen(to), printer.compose(from), handling);
    }

    /**
     * Reads a value, or throws {@link IllegalArgumentException} with the remedy. An accent counts the same whether it is
     * a character of its own, as macOS saves it, or not.
     */
    public T parse(String text) {
        return parser.apply(
                handling == Handling.SECRET ? text : Normalizer.normalize(Words.trim(text), Normalizer.Form.NFC));
    }

    /** The value in normal form. */
    public Object print(T value) {
        return printer.apply(value);
    }

    boolean isSecret() {
        return handling == Handling.SECRET;
    }

    String quote(String text) {
        return isSecret() ? "this value" : Words.quote(text);
    }
}
