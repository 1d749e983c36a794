package dev.sojourn.cli.internal.packaging;

import dev.sojourn.cli.internal.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes a manual page for each command, and the bash completion, from the commands' own help. */
public final class Manual {
    private Manual() {}

    /** Fills the {@code share} folder that the argument names. */
    public static void main(String[] args) throws IOException {
        Path share = Path.of(args[0]);
        CommandLine root = Commands.tree();
        writePages(root, Files.createDirectories(share.resolve("man/man1")));
        Files.writeString(
                Files.createDirectories(share.resolve("bash-completion/completions"))
                        .resolve("sojourn"),
                AutoComplete.bash("sojourn", root));
    }

    private static void writePages(CommandLine command, Path folder) throws IOException {
        Files.write(folder.resolve(pageName(command) + ".1"), page(command));
        for (CommandLine child : children(command)) {
            writePages(child, folder);
        }
    }

    private static List<String> page(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        List<String> page = new ArrayList<>();
        page.add(".TH " + pageName(command).toUpperCase(Locale.ROOT) + " 1 \"\" Sojourn");
        page.addAll(List.of(".SH NAME", text(pageName(command) + " - " + description(command))));
        page.addAll(List.of(
                ".SH SYNOPSIS", text(command.getHelp().synopsis(0).strip().replaceAll("\\s+", " "))));
        if (!children(command).isEmpty()) {
            page.add(".SH COMMANDS");
            children(command).forEach(child -> page.addAll(item(pageName(child) + "(1)", description(child))));
        }
        page.add(".SH OPTIONS");
        Stream.concat(spec.positionalParameters().stream(), spec.options().stream())
                .filter(argument -> !argument.hidden())
                .forEach(argument -> page.addAll(item(label(argument), String.join(" ", argument.description()))));
        page.addAll(List.of(".SH EXAMPLE", ".nf"));
        command.getHelp()
                .footer()
                .lines()
                .dropWhile(line -> !line.startsWith(" "))
                .forEach(line -> page.add(text(line.strip())));
        page.add(".fi");
        return page;
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel();
    }

    private static List<String> item(String term, String meaning) {
        return List.of(".TP", "\\fB" + text(term) + "\\fR", text(meaning));
    }

    /** Keeps roff from reading anything in the text as a request or an escape. */
    private static String text(String plain) {
        return (plain.startsWith(".") || plain.startsWith("'") ? "\\&" : "")
                + plain.replace("\\", "\\e").replace("-", "\\-");
    }

    private static List<CommandLine> children(CommandLine command) {
        return command.getSubcommands().values().stream()
                .distinct()
                .filter(child -> !child.getCommandSpec().usageMessage().hidden())
                .toList();
    }

    private static String description(CommandLine command) {
        return command.getHelp().description().strip().replaceAll("\\s+", " ");
    }

    private static String pageName(CommandLine command) {
        return command.getCommandSpec().qualifiedName("-");
    }
}
