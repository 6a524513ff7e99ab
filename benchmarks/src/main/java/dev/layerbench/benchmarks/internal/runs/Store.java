package dev.layerbench.benchmarks.internal.runs;

import dev.layerbench.benchmarks.internal.git.Commit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** A folder with a file for each run. A file's name comes from its content, so that two writers need no lock and no merge. */
public record Store(Path folder) {
    private static final int COMMIT_DIGITS = 12;
    private static final Pattern NAME = Pattern.compile("[0-9a-f]{7,12}-[0-9a-f]{16}(-\\d+)?\\.json");

    /** Where a run is, and whether it was put there just now. */
    public record Place(Path file, boolean added) {}

    static boolean isRun(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** Returns a sound file that holds the same measurements, under whatever commit. */
    public Optional<Path> holding(Run run) {
        String digest = "-" + run.digest();
        return !Files.isDirectory(folder)
                ? Optional.empty()
                : Sources.list(folder).stream()
                        .filter(file -> isRun(file)
                                && String.valueOf(file.getFileName()).contains(digest)
                                && isSound(file))
                        .findFirst();
    }

    /** Adds a run, unless it is there. The file appears whole or not at all, and no other is touched: not even a damaged one of its name. */
    public Place add(Run run) {
        String id = Commit.isHash(run.commit().id())
                ? run.commit().id()
                : Run.digestOf(run.commit().id());
        String stem = id.substring(0, Math.min(COMMIT_DIGITS, id.length())) + "-" + run.digest();
        for (int number = 1; ; number++) {
            Path file = folder.resolve(stem + (number == 1 ? "" : "-" + number) + ".json");
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS) && create(file, RunJson.text(run))) {
                return new Place(file, true);
            }
            if (isSound(file)) {
                return new Place(file, false);
            }
        }
    }

    private static boolean isSound(Path file) {
        return new RunReader().readAll(List.of(file), fault -> {}).get(0).isPresent();
    }

    /** Returns false if another writer was first. */
    private boolean create(Path file, String text) {
        Path partial = folder.resolve("." + UUID.randomUUID() + ".tmp");
        partial.toFile().deleteOnExit();
        try {
            Files.createDirectories(folder);
            Files.write(
                    partial,
                    text.getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.SYNC);
            return publish(partial, file);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot write to the store " + folder + ": "
                            + (e instanceof FileAlreadyExistsException
                                    ? "it is not a folder"
                                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        } finally {
            partial.toFile().delete();
        }
    }

    private static boolean publish(Path partial, Path file) throws IOException {
        try {
            Files.createLink(file, partial);
        } catch (FileAlreadyExistsException taken) {
            return false;
        } catch (IOException | UnsupportedOperationException noLinks) {
            // This may replace another writer's file, which holds the same run.
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return true;
    }
}
