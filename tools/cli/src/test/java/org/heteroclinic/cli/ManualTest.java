package org.heteroclinic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of the README and the manual, and holds them to the output that they show. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root")).normalize();
    private static final Pattern BLOCK = Pattern.compile("^```(\\w+)\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern PRINTED =
            Pattern.compile("println\\(.*\\); +// (.*?)(\\.\\.\\.)?$", Pattern.MULTILINE);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
    private static final String COMMAND = "./heteroclinic ";

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(ROOT::relativize)
                    .toList()
                    .stream();
        }
    }

    private static List<MatchResult> blocks(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(ROOT.resolve(page))).results().toList();
    }

    /** A page's Java blocks are the body of one method. A comment after a println is what it prints. */
    @ParameterizedTest
    @MethodSource("pages")
    void theJavaExamplesCompileAndPrintWhatTheySay(Path page) throws Exception {
        String code = blocks(page).stream()
                .filter(block -> block.group(1).equals("java"))
                .map(block -> block.group(2))
                .collect(Collectors.joining());
        String imports = code.lines().filter(line -> line.startsWith("import ")).collect(Collectors.joining("\n"));
        String body = code.lines().filter(line -> !line.startsWith("import ")).collect(Collectors.joining("\n"));
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                imports + "\npublic class Example { public static void run() throws Exception {\n" + body + "\n}}");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        String classPath = System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, printed, printed, "-encoding", "UTF-8", "-proc:none", "-cp", classPath, source.toString());
        assertThat(status).as(() -> printed.toString(UTF_8)).isZero();

        PrintStream standard = System.out;
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass("Example").getMethod("run").invoke(null);
        } finally {
            System.setOut(standard);
        }
        assertShows(
                printed.toString(UTF_8),
                PRINTED.matcher(body).results().map(comment -> comment.group(1)).toList());
    }

    /** A text block after a shell block holds lines of its output, in order; three dots stand for the others. */
    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsSucceedAndPrintWhatTheySay(Path page) throws IOException {
        Files.createDirectories(folder.resolve("docs/figures"));
        try (Stream<Path> examples = Files.walk(ROOT.resolve("docs/examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(ROOT.relativize(example)));
            }
        }
        List<String> outputs = new ArrayList<>();
        for (MatchResult block : blocks(page)) {
            if (block.group(1).equals("text") && !outputs.isEmpty()) {
                assertShows(
                        String.join("", outputs),
                        block.group(2)
                                .lines()
                                .flatMap(Pattern.compile("\\.\\.\\.")::splitAsStream)
                                .toList());
            }
            outputs.clear();
            for (String line : block.group(2).replace("\\\n", " ").lines().toList()) {
                if (block.group(1).equals("sh") && line.startsWith(COMMAND)) {
                    String arguments = line.substring(COMMAND.length());
                    // The figures' grids are made coarse, to keep the test short.
                    Invocation run = Invocation.of(
                            folder, line.contains("--plot") ? arguments.replaceAll(":\\d{2,} ", ":30 ") : arguments);
                    assertThat(run.status()).as("%s: %s", line, run.err()).isZero();
                    outputs.add(run.out());
                }
            }
        }
    }

    private static void assertShows(String output, List<String> shown) {
        String[] parts = shown.stream()
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toArray(String[]::new);
        if (parts.length > 0) {
            assertThat(output).containsSubsequence(parts);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksLeadToFilesAndHeadings(Path page) throws IOException {
        Path file = ROOT.resolve(page);
        for (MatchResult link : LINK.matcher(Files.readString(file)).results().toList()) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }
}
