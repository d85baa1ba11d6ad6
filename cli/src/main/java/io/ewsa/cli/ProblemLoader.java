package io.ewsa.cli;

import io.ewsa.ProblemFile;
import io.ewsa.cli.data.DayZero;
import io.ewsa.cli.data.DecimalMark;
import io.ewsa.cli.data.MatrixReader;
import io.ewsa.cli.data.TableReader;
import io.ewsa.cli.data.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a problem file its data, and the values of {@code --set}. */
final class ProblemLoader {
  private final Path file;
  private final ProblemFile.Builder builder;
  private final Map<String, Path> paths = new HashMap<>();

  /** Reads the problem's text, but not yet its data. */
  ProblemLoader(Path file, List<String> settings) {
    this.file = file;
    this.builder = ProblemFile.parse(TextFiles.problem(file), file.toString());
    builder.inputs().forEach(input -> paths.put(input.name(), declaredPath(input)));
    Set<String> names = new HashSet<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2 || parts[1].isBlank()) {
        throw Values.refusal("--set", "NAME=VALUE", setting);
      }
      String name = parts[0].strip();
      if (!names.add(name)) {
        throw new IllegalArgumentException("--set gives " + name + " twice.");
      }
      set(name, parts[1]);
    }
  }

  private void set(String name, String value) {
    if (paths.containsKey(name)) {
      paths.put(name, Path.of(value));
    } else if (builder.constants().contains(name)) {
      builder.constant(name, Values.number("--set " + name, value));
    } else {
      List<String> choices = new ArrayList<>(builder.constants());
      builder.inputs().forEach(input -> choices.add(input.name()));
      throw new IllegalArgumentException(
          "--set names '"
              + name
              + "', but "
              + file
              + " has no const or data"
              + (choices.isEmpty()
                  ? "."
                  : " of that name. It has " + String.join(", ", choices) + "."));
    }
  }

  /** A path that was typed on Windows works elsewhere too. A pipe has no folder of its own. */
  private Path declaredPath(ProblemFile.Input input) {
    Path base = Files.isRegularFile(file) && !file.startsWith("/dev/stdin") ? file : Path.of("");
    Path path = base.resolveSibling(input.path());
    return Files.exists(path)
        ? path
        : base.resolveSibling(input.path().replace('\\', File.separatorChar));
  }

  /** Returns the problem's files, also those that {@code --set} stands in for. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(paths.values());
    builder.inputs().forEach(input -> files.add(declaredPath(input)));
    files.add(file);
    return files;
  }

  ProblemFile load(@Nullable DecimalMark mark, Consumer<String> notice) {
    DayZero zero = new DayZero();
    for (ProblemFile.Input input : builder.inputs()) {
      Path path = Objects.requireNonNull(paths.get(input.name()));
      if (input.isMatrix()) {
        builder.matrix(input.name(), MatrixReader.read(path, mark, notice));
      } else {
        builder.table(
            input.name(), TableReader.readWithGaps(path, input.columns(), mark, zero, notice));
      }
    }
    return builder.build();
  }
}
