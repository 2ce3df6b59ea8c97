package org.heteroclinic.formats.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.poincare.Eigenvalue;

/** One JSON object on its way out, with the kinds of field that all results share. */
public final class JsonOutput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Writes the fields of an object that stands for an item. */
    public interface Fields<T> {
        void write(T item) throws IOException;
    }

    public final JsonGenerator json;

    public JsonOutput(Writer out) throws IOException {
        json = FACTORY.createGenerator(out);
        json.setPrettyPrinter(new OneRecordPerLine());
        json.writeStartObject();
    }

    public void finish() throws IOException {
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }

    public <T> void objects(String name, List<T> items, Fields<T> fields) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            Interruption.check();

            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Writes a field whose value is made of maps, lists, strings, numbers and truth values. */
    public void field(String name, Object value) throws IOException {
        json.writeFieldName(name);
        value(value);
    }

    private void value(Object value) throws IOException {
        if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                field((String) field.getKey(), field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(item);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }

    public void strings(String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        strings(values);
    }

    public void strings(List<String> values) throws IOException {
        json.writeArray(values.toArray(new String[0]), 0, values.size());
    }

    public void node(String name, Vertex node) throws IOException {
        strings(name, node.names());
    }

    public void nodes(String name, List<Vertex> nodes) throws IOException {
        json.writeArrayFieldStart(name);
        for (Vertex node : nodes) {
            strings(node.names());
        }
        json.writeEndArray();
    }

    /** Writes the names of some strategies, in a list for each population. */
    public void support(String name, Game game, List<Strategy> strategies) throws IOException {
        json.writeFieldName(name);
        support(game.populations().size(), strategies);
    }

    public void support(int populations, List<Strategy> strategies) throws IOException {
        json.writeStartArray();
        for (int p = 0; p < populations; p++) {
            int own = p;
            strings(strategies.stream()
                    .filter(k -> k.population() == own)
                    .map(Strategy::name)
                    .toList());
        }
        json.writeEndArray();
    }

    public void supports(String name, Game game, List<List<Strategy>> supports) throws IOException {
        json.writeArrayFieldStart(name);
        for (List<Strategy> strategies : supports) {
            support(game.populations().size(), strategies);
        }
        json.writeEndArray();
    }

    public void numbers(String name, double[] values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }

    public void eigenvalues(List<Eigenvalue> values) throws IOException {
        rows(
                "eigenvalues",
                values.stream().map(z -> new double[] {z.real(), z.imaginary()}).toArray(double[][]::new));
    }

    public void rows(String name, double[][] rows) throws IOException {
        json.writeFieldName(name);
        rows(rows);
    }

    public void rows(double[][] rows) throws IOException {
        json.writeStartArray();
        for (double[] row : rows) {
            json.writeArray(row, 0, row.length);
        }
        json.writeEndArray();
    }

    /** Starts a line for each field of the whole, and for each object in such a field. */
    private static final class OneRecordPerLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void writeStartObject(JsonGenerator json) throws IOException {
            boolean listed = json.getOutputContext().getNestingDepth() == 3
                    && json.getOutputContext().getParent().inArray();
            json.writeRaw(listed ? "\n  {" : "{");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? ",\n " : ", ");
        }
    }

    /** Writes the values of a state's auxiliary variables, if it has any. */
    public void auxiliary(String name, Map<String, Double> values) throws IOException {
        if (!values.isEmpty()) {
            json.writeObjectFieldStart(name);
            for (Map.Entry<String, Double> value : values.entrySet()) {
                json.writeNumberField(value.getKey(), value.getValue());
            }
            json.writeEndObject();
        }
    }
}
