package org.heteroclinic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the two launchers from a shell. The distribution's starts a real JVM on the classes under test. */
@EnabledOnOs(OS.LINUX)
class ShellTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        script("bin/heteroclinic", Files.readString(ROOT.resolve("tools/cli/src/main/dist/heteroclinic")));
        String classPath = System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Arrays.stream(classPath.split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        Path jar = Files.createDirectory(folder.resolve("lib")).resolve("heteroclinic-cli.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    private void script(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    /** The commands go through a file, so that their bytes do not depend on this JVM's locale. */
    private Invocation shell(String commands) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("commands"), commands);
        ProcessBuilder builder = new ProcessBuilder("sh", "commands")
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(Set.of("PATH"));
        environment.merge("PATH", folder.resolve("bin").toString(), (path, bin) -> bin + ":" + path);
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        return new Invocation(process.exitValue(), read("out"), read("err"));
    }

    private String read(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
    }

    @Test
    void aCheckoutRunsTheVersionThatWasBuiltLast() throws Exception {
        script("heteroclinic", Files.readString(ROOT.resolve("heteroclinic")));
        script("bin/mvn", """
                #!/bin/sh
                version=$(cat pom.xml)
                cd tools/cli/target
                mkdir -p maven-archiver
                echo "version=$version" > maven-archiver/pom.properties
                touch heteroclinic.zip
                mkdir -p "heteroclinic/heteroclinic-$version" && cd "heteroclinic/heteroclinic-$version"
                mkdir -p bin lib
                printf '#!/bin/sh\\necho %s\\n' "$version" > bin/heteroclinic
                chmod +x bin/heteroclinic
                """);
        for (String version : new String[] {"0.1.0", "0.2.0-SNAPSHOT", "0.1.0"}) {
            Files.writeString(folder.resolve("pom.xml"), version);
            Invocation run = shell("./heteroclinic");
            assertThat(run.out()).as(run.err()).isEqualTo(version + "\n");
            for (String built : new String[] {"launcher/built", "heteroclinic.zip"}) {
                Files.setLastModifiedTime(folder.resolve("tools/cli/target/" + built), FileTime.fromMillis(0));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
    void namesBeyondAsciiWorkWhereTheLocaleIsPlainOrNotInstalled(String locale) throws Exception {
        Invocation run = shell("printf '0,-ε,1\\n1,0,-ε\\n-ε,1,0\\n' > jeu-é.csv\n" + locale
                + " heteroclinic network jeu-é.csv --set ε=1\nrm jeu-é.csv");
        assertThat(run.out()).as(run.err()).startsWith("3 vertices, 3 connections");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JAVA_OPTS=-Xmx64m                           | Serial
            JAVA_OPTS=-XX:+UseG1GC                      | G1
            JAVA_TOOL_OPTIONS=-XX:+UseG1GC              | G1
            JDK_JAVA_OPTIONS='-ea "-XX:+UseParallelGC"' | Parallel
            _JAVA_OPTIONS=-XX:+UseParallelGC            | Parallel
            JAVA_OPTS=@options                          | G1
            JAVA_OPTS=-XX:VMOptionsFile=options         | G1
            """)
    void theUsersCollectorWins(String setting, String collector) throws Exception {
        Files.writeString(folder.resolve("options"), "-XX:+UseG1GC");
        Invocation run =
                shell("export " + setting + "\nJAVA_OPTS=\"$JAVA_OPTS -Xlog:gc:stderr --dry-run\" heteroclinic");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("Using " + collector);
    }

    @Test
    void theJvmsOwnComplaintsStayOutOfTheResults() throws Exception {
        Invocation run = shell("JAVA_OPTS='-XX:+UseG1GC -XX:+UseParallelGC' heteroclinic list");
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Multiple garbage collectors");
    }

    /** Each prints more than a pipe holds. The system's messages are German where its translations are installed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate rps --set win=1 --set loss=1 --start .5,.3,.2 --switches 3000 --json",
                "sweep rsp --vary ex=-0.9:0.9:99 --vary ey=-0.8:0.9:99 --out /dev/stdout"
            })
    void aClosedPipeEndsQuietlyInAnyLanguage(String arguments) throws Exception {
        Invocation run = shell("{ LANGUAGE=de heteroclinic " + arguments + "; echo $? > status; } | true");
        assertThat(run.err()).isEmpty();
        assertThat(read("status")).isEqualTo("1\n");
    }

    @Test
    void aFullStandardOutputIsNamed() throws Exception {
        Invocation run = shell("heteroclinic list > /dev/full");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("heteroclinic: cannot write standard output: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"- > f.csv", "/dev/stdout > f.csv", "/dev/fd/1 | cat > f.csv"})
    void redirectedRowsAreTheWholeFile(String output) throws Exception {
        Invocation run = shell("heteroclinic sweep may-leonard --vary beta=1.5:2:2 --out " + output);
        assertThat(read("f.csv").lines().map(row -> row.split(",", -1)[0])).containsExactly("beta", "1.5", "2.0");
        assertThat(run.err()).contains("2 points");
        assertThat(folder.resolve("-")).doesNotExist();
    }

    @Test
    void rowsAndJsonMayBothBeThrownAway() throws Exception {
        Invocation run = shell("heteroclinic simulate rps --until 1 --json --out /dev/null > /dev/null");
        assertThat(run.status()).as(run.err()).isZero();
    }

    @Test
    void onlyAPdfLoadsItsLibrary() throws Exception {
        Invocation run = shell("JAVA_OPTS=-Xlog:class+load heteroclinic network rps --plot n.svg");
        assertThat(run.out()).contains("page.Svg").doesNotContain("org.apache.pdfbox");
    }

    @Test
    void withoutFontsAPdfIsWrittenWithAWarningAndAPngIsRefused() throws Exception {
        Files.writeString(folder.resolve("g.csv"), ",石,b\n石,0,1\nb,2,0\n");
        Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        String command =
                "FONTCONFIG_FILE=$PWD/fonts.conf JAVA_OPTS=-Duser.home=$PWD heteroclinic network g.csv --plot ";
        Invocation pdf = shell(command + "n.pdf");
        assertThat(pdf.status()).as(pdf.err()).isZero();
        assertThat(pdf.err()).contains("no installed font has 石 (U+77F3)");
        assertThat(shell(command + "n.png").err()).contains("cannot draw a PNG");
    }

    /** Java 17 gives a user without a passwd entry this home. */
    @Test
    void aUserWithoutAHomeGetsAPngAndNoFolder() throws Exception {
        Invocation run = shell("mkdir work; cd work; JAVA_OPTS='-Duser.home=?' heteroclinic network rps --plot n.png");
        assertThat(folder.resolve("work").toFile().list()).as(run.err()).containsExactly("n.png");
    }
}
