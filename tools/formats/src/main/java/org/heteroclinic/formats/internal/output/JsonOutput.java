package org.heteroclinic.formats.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** One JSON object on its way out. */
public final class JsonOutput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Writes the fields of an object that stands for an item. */
    public interface Fields<T> {
        void write(T item) throws IOException;
    }

    private final JsonGenerator json;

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

    public <T> void object(String name, T item, Fields<T> fields) throws IOException {
        json.writeObjectFieldStart(name);
        fields.write(item);
        json.writeEndObject();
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

    /**
     * Writes a field, unless its value is an empty optional. A value is made of maps, lists, streams and arrays of
     * strings, numbers, truth values and nulls. A constant stands for its name, a verdict for its code, a vertex for
     * the names of its strategies, and an eigenvalue for its two parts.
     */
    public void field(String name, @Nullable Object value) throws IOException {
        if (value instanceof Optional<?> optional) {
            if (optional.isPresent()) {
                field(name, optional.get());
            }
        } else if (value instanceof OptionalDouble optional) {
            field(name, optional.stream().boxed().findAny());
        } else {
            json.writeFieldName(name);
            value(value);
        }
    }

    private void value(@Nullable Object value) throws IOException {
        if (value instanceof double[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                field((String) field.getKey(), field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            items(items.iterator());
        } else if (value instanceof Stream<?> items) {
            items(items.iterator());
        } else if (value instanceof Object[] items) {
            value(Arrays.asList(items));
        } else if (value instanceof Vertex node) {
            value(node.names());
        } else if (value instanceof Eigenvalue z) {
            value(new double[] {z.real(), z.imaginary()});
        } else if (value instanceof Enum<?> constant) {
            json.writeString(constant instanceof Verdict verdict ? verdict.code() : constant.name());
        } else {
            json.writeObject(value);
        }
    }

    private void items(Iterator<?> items) throws IOException {
        json.writeStartArray();
        while (items.hasNext()) {
            value(items.next());
        }
        json.writeEndArray();
    }

    /** Writes a list or a map, unless it is empty. */
    public void unlessEmpty(String name, Object items) throws IOException {
        if (!items.equals(List.of()) && !items.equals(Map.of())) {
            field(name, items);
        }
    }

    /** Writes the names of some strategies, in a list for each population. */
    public void support(String name, Game game, List<Strategy> strategies) throws IOException {
        field(name, byPopulation(game.populations().size(), strategies));
    }

    public void supports(String name, Game game, List<List<Strategy>> supports) throws IOException {
        field(
                name,
                supports.stream()
                        .map(strategies -> byPopulation(game.populations().size(), strategies)));
    }

    public static Stream<Stream<String>> byPopulation(int populations, List<Strategy> strategies) {
        return IntStream.range(0, populations)
                .mapToObj(p ->
                        strategies.stream().filter(k -> k.population() == p).map(Strategy::name));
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
}
