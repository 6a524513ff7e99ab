package dev.layerbench.verification.internal.printed;

import dev.layerbench.verification.internal.file.FileText;
import dev.layerbench.verification.internal.sample.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads every series of errors in a file: each table's methods, norms and examples, side by side or stacked. */
public final class TableFile {
    public static final int MAX_BYTES = 2 << 20;
    public static final int MAX_ROWS = 1000;
    public static final int MAX_SIZES = 32;
    public static final int MAX_SERIES = 64;

    /** As a program prints it on a terminal. */
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,20}+m");

    /** The paragraph in which our own text and Markdown state the problem. Its formulas hold N, but are no table. */
    private static final Pattern STATEMENT = Pattern.compile(
            "(?m)^(?:- )?Equations?(?:  |: ).*+\\n(?:(?:  |- (?!Error)|where|Conditions|Exact|Mesh|Scheme|Method).*+\\n)*+(?:- )?Error.*+(?:\\n.++)*+");

    private static final Pattern EXAMPLE = Pattern.compile("(?i)\\b(?:example|problem|test) ?\\d[\\d.]*(?<!\\.)");
    private static final Pattern NUMBER = Pattern.compile("(?i)tab[a-z]*\\.? ?(\\d[\\d.]*)(?<!\\.)");

    /** Odd sizes under this name count nodes, not cells. */
    private static final Pattern NODES = Pattern.compile("\\bN ?\\+ ?1\\b");

    private final List<Integer> cells;
    private final boolean flatPowers;
    private final boolean namesNodes;
    private final List<PaperTable> series = new ArrayList<>();

    private TableFile(List<Line> lines, List<Integer> cells) {
        this.cells = cells;
        flatPowers = lines.stream().anyMatch(line -> line.has(token -> token.form() == Token.Form.FLAT_POWER));
        namesNodes = lines.stream().anyMatch(line -> NODES.matcher(line.text()).find());
        List<List<Line>> tables = Block.tables(lines).stream()
                .filter(table -> !Block.of(table).isEmpty())
                .toList();
        for (int index = 0; index < tables.size(); index++) {
            Matcher number = NUMBER.matcher(tables.get(index).get(0).text());
            read(
                    tables.get(index),
                    tables.size() == 1
                            ? ""
                            : "Table " + (number.lookingAt() ? number.group(1) : String.valueOf(index + 1)));
        }
    }

    /** Reads a file, or throws {@link IllegalArgumentException} with the cell that is at fault. {@code cells} is empty, or replaces the printed values of N. */
    public static List<PaperTable> read(Path file, List<Integer> cells) {
        String text = FileText.read(file, MAX_BYTES);
        try {
            return parse(text, cells);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    public static List<PaperTable> parse(String text, List<Integer> cells) {
        if (text.startsWith("%PDF") || text.startsWith("PK\u0003") || text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("this is not text; paste the table into a text file, or save it as CSV");
        }
        String plain = FileText.normalise(COLOUR.matcher(text).replaceAll(""));
        String tables =
                STATEMENT.matcher(plain).replaceAll(found -> found.group().replaceAll(".+", ""));
        List<PaperTable> series = new TableFile(Line.of(tables), cells).series;
        if (series.isEmpty()) {
            throw new IllegalArgumentException(
                    text.isBlank()
                            ? "the file is empty"
                            : "no table was found: it needs a line of sizes, such as N=32 N=64, over rows that start with eps; or a column headed N");
        }
        List<String> names = series.stream().map(PaperTable::name).toList();
        return IntStream.range(0, series.size())
                .mapToObj(index -> series.size() == 1
                                || (Collections.frequency(names, names.get(index)) == 1
                                        && !names.get(index).isEmpty())
                        ? series.get(index)
                        : series.get(index)
                                .named((names.get(index).isEmpty() ? "" : names.get(index) + ", ") + "series "
                                        + (index + 1)))
                .toList();
    }

    private void read(List<Line> lines, String tableName) {
        List<Block> blocks = Block.of(lines);
        List<Key> contexts = new ArrayList<>();
        for (Block block : blocks) {
            contexts.add((contexts.isEmpty() ? Key.EMPTY : contexts.get(contexts.size() - 1))
                    .with(Caption.of(block.captions()).parameters()));
        }
        Predicate<Role> varies = role ->
                contexts.stream().map(context -> context.get(role)).distinct().count() > 1;
        List<Entries> merged = new ArrayList<>();
        List<Integer> passedOver = new ArrayList<>();
        for (int index = 0; index < blocks.size(); index++) {
            List<Line> captions = Stream.of(blocks.get(0), blocks.get(index))
                    .flatMap(block -> block.captions().stream())
                    .distinct()
                    .toList();
            for (Grid grid : Grid.of(blocks.get(index), flatPowers)) {
                Body body = new Body(grid, captions, contexts.get(index).only(varies));
                passedOver.addAll(body.passedOver);
                for (Entries part : body.parts) {
                    body.parts.stream()
                            .filter(first -> part.id.rank() > 0
                                    && first.id.equals(new Entries.Id(part.id.name(), 0))
                                    && first.section.equals(part.section))
                            .findFirst()
                            .ifPresent(part::requireCovers);
                    merge(part, merged);
                }
            }
        }
        merged.removeIf(Entries::isEmpty);
        if (series.size() + merged.size() > MAX_SERIES) {
            throw new IllegalArgumentException(
                    "it has more than " + MAX_SERIES + " series of errors; give fewer at a time");
        }
        List<Line> notes = lines.subList(lines.indexOf(last(last(blocks).rows())) + 1, lines.size());
        for (Entries each : merged) {
            boolean bySection =
                    merged.stream().map(other -> other.section).distinct().count() > 1;
            String name = Stream.of(tableName, bySection ? each.section : "", each.id.name())
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            series.add(table(each, merged.size() == 1 ? tableName : name, notes, varies, passedOver));
        }
    }

    private static <T> T last(List<T> all) {
        return all.get(all.size() - 1);
    }

    /** Parts of a table are one series unless their numbers collide, or their examples differ. So no stray line of text parts a series. */
    private static void merge(Entries part, List<Entries> merged) {
        Function<Entries, String> example = each -> each.captions.stream()
                .flatMap(line -> EXAMPLE.matcher(line.text()).results().map(MatchResult::group))
                .reduce((earlier, later) -> later)
                .orElse("");
        merged.stream()
                .filter(other -> other.id.name().equals(part.id.name())
                        && !other.collides(part)
                        && example.apply(other).equals(example.apply(part)))
                .min(Comparator.comparing((Entries other) -> !other.section.equals(part.section))
                        .thenComparing(other -> other.id.rank() != part.id.rank()))
                .ifPresentOrElse(other -> other.addAll(part), () -> merged.add(part));
    }

    private PaperTable table(
            Entries entries, String name, List<Line> notes, Predicate<Role> varies, List<Integer> passedOver) {
        List<Key> keys = entries.sizes();
        List<Key> labels = entries.rows();
        if (keys.size() > MAX_SIZES || labels.size() > MAX_ROWS) {
            throw new IllegalArgumentException("the table has " + labels.size() + " rows and " + keys.size()
                    + " sizes; the limits are " + MAX_ROWS + " and " + MAX_SIZES);
        }
        Caption caption = Caption.of(entries.captions);
        Key captioned = caption.parameters().only(varies.negate());
        List<PaperTable.Row> rows = labels.stream()
                .sorted(Comparator.comparing(Key::uniform))
                .map(key -> new PaperTable.Row(
                        new Parameters(key.get(Role.EPS), key.get(Role.MU)),
                        key.uniform(),
                        entries.errors(key, keys),
                        entries.orders(key, keys)))
                .toList();
        PaperTable table = new PaperTable(
                IntStream.range(0, keys.size())
                        .mapToObj(index -> size(keys, index, caption))
                        .toList(),
                underCoarser(rows),
                new Parameters(captioned.get(Role.EPS), captioned.get(Role.MU)),
                caption.hasStepRule(),
                List.copyOf(passedOver),
                name,
                Stream.concat(entries.captions.stream(), notes.stream())
                        .map(Line::text)
                        .collect(Collectors.joining("\n", "", "\n" + entries.id.name())),
                keys.get(0).has(Role.WIDTH));
        boolean countsNodes = namesNodes && table.sizes().stream().allMatch(size -> size.cells() % 2 == 1);
        List<Integer> replaced = cells.isEmpty() && countsNodes
                ? table.sizes().stream().map(size -> (int) size.cells() - 1).toList()
                : cells;
        return !replaced.isEmpty()
                ? table.withCells(replaced)
                : FlatSizes.settle(
                        table, flatPowers, keys.stream().map(entries::head).toList());
    }

    private static PaperTable.Size size(List<Key> keys, int index, Caption caption) {
        Key key = keys.get(index);
        ToDoubleFunction<Role> value = role -> key.has(role) ? key.get(role) : caption.get(role, index, keys.size());
        double cells = key.has(Role.WIDTH) ? 1 / key.get(Role.WIDTH) : value.applyAsDouble(Role.CELLS);
        if (Double.isNaN(cells) && key.has(Role.STEPS)) {
            // Some papers call their cells M.
            return new PaperTable.Size(key.get(Role.STEPS), Double.NaN, value.applyAsDouble(Role.STEP));
        }
        return key.has(Role.STEPS) || key.has(Role.STEP)
                ? new PaperTable.Size(cells, key.get(Role.STEPS), key.get(Role.STEP))
                : new PaperTable.Size(cells, value.applyAsDouble(Role.STEPS), value.applyAsDouble(Role.STEP));
    }

    /** Puts each order under the coarser of its sizes. A program may print 0 in the first or the last column, where there is none. */
    private static List<PaperTable.Row> underCoarser(List<PaperTable.Row> rows) {
        int last = rows.get(0).orders().size() - 1;
        IntPredicate filled =
                column -> rows.stream().anyMatch(row -> row.orders().get(column).isPrinted());
        IntPredicate zero = column -> filled.test(last - column)
                && rows.stream()
                        .noneMatch(row -> Math.abs(row.orders().get(column).value()) > 0);
        int skipped = last > 0 && zero.test(0) && !(filled.test(0) && zero.test(last)) ? 1 : 0;
        int kept = skipped == 1 || (last > 0 && zero.test(last)) ? last : last + 1;
        return rows.stream()
                .map(row -> new PaperTable.Row(
                        row.pair(),
                        row.uniform(),
                        row.errors(),
                        Stream.concat(row.orders().stream().skip(skipped).limit(kept), Stream.of(Figure.NONE))
                                .limit(last + 1L)
                                .toList()))
                .toList();
    }
}
