package org.heteroclinic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
final class Main {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    /** The types of a FIFO and of a socket, in the highest bits of a file's mode. */
    private static final Set<Integer> PIPE_TYPES = Set.of(1, 12);

    /** The reader of standard output, such as head, has all that it wants. */
    private static final class ClosedPipe extends IOException {
        private static final long serialVersionUID = 1;
    }

    private Main() {}

    public static void main(String[] args) {
        Writer out = new BufferedWriter(new OutputStreamWriter(standardOutput(), UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        // Java cannot tell whether standard error is a terminal, so the launcher says.
        System.exit(run(new Console(out, err, Boolean.getBoolean("heteroclinic.terminal")), args));
    }

    private static OutputStream standardOutput() {
        return new FileOutputStream(FileDescriptor.out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                try {
                    super.write(bytes, from, length);
                } catch (IOException e) {
                    throw isPipe(Target.STANDARD_OUTPUT)
                            ? new ClosedPipe()
                            : new IOException("cannot write standard output: " + e.getMessage(), e);
                }
            }
        };
    }

    static int run(Console console, String... args) {
        try {
            String[] words = args.length > 0 && args[0].equals("help")
                    ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help"))
                            .toArray(String[]::new)
                    : args;
            ParseResult parsed = parser(words).parseArgs(words);
            CommandLine chosen = parsed.hasSubcommand()
                    ? parsed.subcommand().commandSpec().commandLine()
                    : parsed.commandSpec().commandLine();
            if (parsed.isVersionHelpRequested()) {
                console.println("heteroclinic " + Main.class.getPackage().getImplementationVersion());
            } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
                console.out().write(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
            } else if (chosen.getCommand() instanceof Subcommand command) {
                command.run(console);
                if (command instanceof GameCommand report) {
                    report.source.sayWhatWasTaken(parsed.subcommand(), console);
                }
            } else {
                console.err().print(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
                console.err().flush();
                return BAD_INPUT;
            }
            console.out().flush();
            return 0;
        } catch (ParameterException e) {
            console.warn(e.getMessage());
            UnmatchedArgumentException.printSuggestions(e, console.err());
            console.warn("see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return BAD_INPUT;
        } catch (IllegalArgumentException | IOException e) {
            return refuse(console, e);
        } catch (UncheckedIOException e) {
            return refuse(console, e.getCause());
        } catch (OutOfMemoryError e) {
            console.warn("out of memory; ask for less, or raise the heap with JAVA_OPTS=-Xmx4g");
            return FAILURE;
        }
    }

    private static int refuse(Console console, @Nullable Exception cause) {
        if (cause instanceof ClosedPipe) {
            return FAILURE;
        }
        console.warn(cause == null || cause.getMessage() == null ? String.valueOf(cause) : cause.getMessage());
        return BAD_INPUT;
    }

    /** Java has no code for an error in writing, but a pipe or a socket fails only if its reader has gone. */
    private static boolean isPipe(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.exists(file)
                && PIPE_TYPES.contains((int) Files.getAttribute(file, "unix:mode") >> 12);
    }

    /** Reading a command's annotations takes time, so only the one that is named is read, if one is. */
    private static CommandLine parser(String[] args) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("outcomes", OutcomesCommand::new);
        commands.put("invasions", InvasionsCommand::new);
        commands.put("analyze", AnalyzeCommand::new);
        commands.put("network", NetworkCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("discover", DiscoverCommand::new);
        commands.put("sweep", SweepCommand::new);
        commands.put("formulas", FormulasCommand::new);
        commands.put("list", ListCommand::new);
        CommandSpec root = CommandSpec.create().name("heteroclinic").mixinStandardHelpOptions(true);
        root.usageMessage()
                .description("Tells which cycles of play a game settles into, and how strongly.")
                .footer("%nTry: heteroclinic analyze rsp --set ex=-0.3 --set ey=-0.2");
        CommandLine parser = new CommandLine(root);
        commands.forEach((name, command) -> {
            if (args.length == 0 || !commands.containsKey(args[0]) || args[0].equals(name)) {
                parser.addSubcommand(name, command.get());
            }
        });
        Numbers.register(parser);
        return parser.setExpandAtFiles(false).setUsageHelpWidth(100);
    }
}
