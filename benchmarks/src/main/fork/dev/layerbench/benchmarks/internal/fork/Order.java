package dev.layerbench.benchmarks.internal.fork;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;

/** Named texts, passed between JVMs in a file: a command line cannot carry every character in every locale. */
public final class Order {
    private final Properties texts = new Properties();

    public static Order read(String file) throws IOException {
        Order order = new Order();
        try (InputStream in = Files.newInputStream(Paths.get(file))) {
            order.texts.load(in);
        }
        return order;
    }

    public void write(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            texts.store(out, null);
        }
    }

    public Order with(String name, Object value) {
        texts.setProperty(name, value.toString());
        return this;
    }

    public Order withList(String name, List<String> values) {
        for (int index = 0; index < values.size(); index++) {
            with(name + "." + index, values.get(index));
        }
        return this;
    }

    public Order withMap(String name, Map<String, String> values) {
        values.forEach((key, value) -> with(name + "." + key, value));
        return this;
    }

    public String text(String name) {
        return Objects.requireNonNull(texts.getProperty(name), name);
    }

    public List<String> list(String name) {
        List<String> values = new ArrayList<>();
        while (texts.containsKey(name + "." + values.size())) {
            values.add(text(name + "." + values.size()));
        }
        return values;
    }

    public Map<String, String> map(String name) {
        Map<String, String> values = new TreeMap<>();
        for (String key : texts.stringPropertyNames()) {
            if (key.startsWith(name + ".")) {
                values.put(key.substring(name.length() + 1), text(key));
            }
        }
        return values;
    }
}
