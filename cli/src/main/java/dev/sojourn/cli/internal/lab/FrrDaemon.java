package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One of FRR's daemons. A node's daemons share the file frr.conf and, as on a real router, each starts with no
 * configuration and is given it by vtysh.
 */
public final class FrrDaemon implements Program {
    private static final Path DAEMONS = Path.of("/usr/lib/frr");
    private static final String USER = "frr";
    private static final String MODULE = "ospfd_sojourn.so";

    private final String name;
    private final Supplier<List<String>> options;
    private final String configuration;

    private FrrDaemon(String name, Supplier<List<String>> options, String configuration) {
        this.name = name;
        this.options = options;
        this.configuration = configuration;
    }

    /** zebra, and the daemon of each IGP that the configuration has a {@code router} line for. */
    static List<Program> read(Section frr, Path folder) {
        String file = frr.optional("config-file", Types.PATH)
                .map(path -> text(frr, folder.resolve(path)))
                .orElse("");
        String configuration = file + "\n" + frr.optional("config", Types.TEXT).orElse("") + "\n";
        boolean module = frr.get("module", Types.BOOLEAN, true);
        List<Program> daemons = new ArrayList<>(List.of(new FrrDaemon("zebra", List::of, configuration)));
        if (runs(configuration, "ospf")) {
            daemons.add(new FrrDaemon(
                    "ospfd", () -> module ? List.of("-a", "-M", module()) : List.of("-a"), configuration));
        }
        if (runs(configuration, "isis")) {
            daemons.add(new FrrDaemon("isisd", List::of, configuration));
        }
        return daemons;
    }

    private static String text(Section frr, Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw frr.error("config-file", "cannot read " + file + "; name a text file beside the topology");
        }
    }

    private static boolean runs(String configuration, String protocol) {
        return Pattern.compile("(?m)^\\s*router " + protocol + "\\b")
                .matcher(configuration)
                .find();
    }

    /** The module of a checkout or of an unpacked release; failing those, FRR looks in its own folder. */
    private static String module() {
        Path launcher = Path.of(SojournDaemon.launcher()).toAbsolutePath();
        return Stream.of("igp-adverts/target/" + MODULE, "../lib/" + MODULE)
                .map(launcher::resolveSibling)
                .filter(Files::exists)
                .map(Path::toString)
                .findFirst()
                .orElse("sojourn");
    }

    /** The command that talks to a node's FRR, to be followed by options such as {@code -c}. */
    public static List<String> vtysh(Site site, String... arguments) {
        String folder = site.file("frr").toString();
        return Stream.concat(Stream.of("vtysh", "--vty_socket", folder, "--config_dir", folder), Stream.of(arguments))
                .toList();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void install(Site site) throws IOException {
        Path folder = Files.createDirectories(site.file("frr"));
        try {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(USER));
        } catch (UserPrincipalNotFoundException e) {
            throw CommandException.failed("this lab needs FRR; install it with 'apt-get install frr'");
        }
        Files.writeString(folder.resolve("vtysh.conf"), "");
        Files.writeString(folder.resolve("frr.conf"), configuration);
    }

    @Override
    public List<String> command(Site site) {
        Path folder = site.file("frr");
        List<String> command =
                new ArrayList<>(List.of(DAEMONS.resolve(name).toString(), "-u", USER, "-g", USER, "-P", "0"));
        command.addAll(List.of("--log", "stdout", "-f", "/dev/null", "--vty_socket", folder.toString()));
        command.addAll(List.of(
                "-i",
                folder.resolve(name + ".pid").toString(),
                "-z",
                folder.resolve("zserv.api").toString()));
        command.addAll(options.get());
        return command;
    }

    @Override
    public boolean isReady(Site site) {
        return Program.accepts(site.file("frr").resolve(name + ".vty"));
    }

    @Override
    public void configure(Site site) {
        Shell.run(
                        vtysh(
                                site,
                                "-d",
                                name,
                                "-f",
                                site.file("frr").resolve("frr.conf").toString()),
                        "")
                .checked();
    }
}
