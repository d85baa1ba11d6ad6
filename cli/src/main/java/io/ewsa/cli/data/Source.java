package io.ewsa.cli.data;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of data: a look at its first bytes, and then one pass, so that it may be a pipe. */
final class Source {
  private static final int HEAD_BYTES = 1 << 18;

  final byte[] head;
  private final InputStream in;
  private final Consumer<String> notice;
  private final Path file;
  private final @Nullable String sheet;
  private final @Nullable Workbook workbook;

  /** The file as messages name it, with its sheet once that is chosen among several. */
  private String name;

  /** What makes something of a file. */
  interface Reading<T> {
    T from(Source source) throws IOException;
  }

  private Source(Path file, InputStream in, @Nullable String sheet, Consumer<String> notice)
      throws IOException {
    this.file = file;
    this.name = file.toString();
    this.in = in;
    this.sheet = sheet;
    this.notice = notice;
    in.mark(HEAD_BYTES);
    head = in.readNBytes(HEAD_BYTES);
    in.reset();
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("d0cf11e0")) {
      throw new Misread(
          "is an old workbook (.xls), or one encrypted with a password; save it as .xlsx without a"
              + " password, or as CSV.");
    }
    if (start.startsWith("1f8b")) {
      throw new Misread("is an archive; unpack it first.");
    }
    if (head.length == 0) {
      throw new Misread("is empty.");
    }
    workbook = start.equals("504b0304") ? new Workbook(in) : null;
    if (workbook == null && sheet != null) {
      throw new Misread("is text, and so has no sheet " + Cell.quote(sheet) + ".");
    }
  }

  /** Puts the file's name into every refusal and notice. A path may end in {@code #SHEET}. */
  static <T> T read(
      Path file, @Nullable String sheet, Consumer<String> notice, Reading<T> reading) {
    String path = file.toString();
    for (int at = path.indexOf('#', 1); at > 0 && sheet == null; at = path.indexOf('#', at + 1)) {
      Path book = Path.of(path.substring(0, at));
      if (!Files.exists(file) && Files.isRegularFile(book)) {
        return read(book, path.substring(at + 1), notice, reading);
      }
    }
    Source source = null;
    try (InputStream in = open(file)) {
      source = new Source(file, in, sheet, notice);
      return reading.from(source);
    } catch (Misread e) {
      throw new IllegalArgumentException(
          "The file " + (source == null ? path : source.name) + " " + e.getMessage(), e);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** A channel's stream cannot be buffered over a pipe. */
  private static InputStream open(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return new BufferedInputStream(new FileInputStream(file.toFile()));
  }

  /** Takes a sentence that completes "In the file, ...". */
  void tell(String sentence) {
    notice.accept("In " + name + ", " + sentence);
  }

  boolean isLongerThanHead() {
    return head.length == HEAD_BYTES;
  }

  /** Returns the likeliest encoding, for a file in which no name is sought. */
  Charset charset() {
    if (workbook != null) {
      throw new Misread("is a workbook; save its table as CSV.");
    }
    return Encodings.candidates(head).get(0);
  }

  Reader text(Charset charset) {
    return new InputStreamReader(in, charset);
  }

  boolean isWorkbook() {
    return workbook != null;
  }

  /** Returns a workbook's sheets, or every way to read the text, the likeliest first. */
  List<Grid> grids() {
    if (workbook != null) {
      return workbook.sheets(sheet);
    }
    List<Grid> grids = new ArrayList<>();
    for (Charset charset : Encodings.candidates(head)) {
      String text = new String(head, charset);
      for (Dialect dialect : Dialect.values()) {
        if (dialect.mayPart(text)) {
          grids.add(new TextGrid(this, charset, dialect, text));
        }
      }
    }
    return grids;
  }

  /** Takes the grids that have what is sought, and refuses several. */
  void choose(List<Grid> found, String sought) {
    if (found.size() > 1) {
      throw new Misread(
          "has "
              + sought
              + " in several sheets: "
              + Header.list(found.stream().map(Grid::sheet).toList())
              + " Name one by fit's --sheet, or after the path, as in '"
              + file.getFileName()
              + "#"
              + found.get(0).sheet()
              + "'.");
    }
    if (workbook != null && workbook.size() > 1) {
      if (sheet == null && grids().size() > 1) {
        tell("the sheet " + Cell.quote(found.get(0).sheet()) + " was read.");
      }
      name = file + " (sheet " + Cell.quote(found.get(0).sheet()) + ")";
    }
  }
}
