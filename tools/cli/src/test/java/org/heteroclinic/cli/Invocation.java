package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What one run of the command line printed and returned. */
record Invocation(int status, String out, String err) {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    /** Runs a line whose words may be in double quotes, with the files that it names in a folder. */
    static Invocation of(Path folder, String line) {
        String[] args = WORD.matcher(line)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .map(word -> word.matches(".*\\.(csv|nfg|txt|ode|m|R|jl|json|xlsx|np[yz]|svg|png|pdf)")
                        ? folder.resolve(word).toString()
                        : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new Console(out, new PrintWriter(err), false), args);
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Runs a line on the games in the test resources. */
    static Invocation onCases(String line) {
        return of(Path.of("test-classes", "cases"), line);
    }

    JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }
}
