package io.ewsa.cli.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A point in a file: a list of numbers, or an earlier result as JSON or CSV.
 *
 * @param names empty for a list
 */
public record SavedPoint(List<String> names, List<Double> values) {
  private static final Pattern WORD = Pattern.compile("[^\\s\\h\uFEFF\u001A;,|\\[\\]()\"]+");
  private static final Pattern WORD_WITH_COMMA =
      Pattern.compile("[^\\s\\h\uFEFF\u001A;|\\[\\]()\"]+");
  private static final Pattern EMPTY_CELL = Pattern.compile("([,;])\\h*+\\1\\h*+[^\\s,;]");
  private static final List<String> COLUMNS = List.of("name", "value", "kind", "optimum");

  /** A list may have this many characters for each number, and a long comment. */
  private static final int LIST_CHARACTERS = 100;

  private static final int COMMENT_CHARACTERS = 1_000_000;

  /** The count of variables tells whether the commas of a list part numbers, or are within them. */
  public static SavedPoint read(Path file, int variables) {
    return Source.read(
        file,
        null,
        unused -> {},
        source -> {
          String head = new String(source.head, source.charset());
          if (head.replace('\uFEFF', ' ').stripLeading().startsWith("{")) {
            return fromJson(source.text(source.charset()));
          }
          Header header = new HeaderSearch(COLUMNS, COLUMNS.subList(0, 2)).in(source);
          Map<String, Integer> positions = header.positions(COLUMNS);
          return positions.keySet().containsAll(COLUMNS.subList(0, 2))
              ? fromTable(header, positions)
              : fromList(source.text(source.charset()), variables);
        });
  }

  private static SavedPoint fromJson(Reader text) throws IOException {
    PushbackReader in = new PushbackReader(text);
    int start = in.read();
    if (start != '\uFEFF') {
      in.unread(start);
    }
    List<String> names = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(in)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        if (json.nextToken() != JsonToken.START_ARRAY
            || !(key.equals("x") || key.equals("names"))) {
          json.skipChildren();
          continue;
        }
        while (json.nextToken() != JsonToken.END_ARRAY) {
          if (key.equals("x")
              ? !json.currentToken().isNumeric()
              : json.currentToken() != JsonToken.VALUE_STRING) {
            throw new Misread(
                "has "
                    + Cell.quote(json.getText())
                    + " in \""
                    + key
                    + "\", which is no "
                    + (key.equals("x") ? "number." : "name."));
          }
          if (key.equals("x")) {
            values.add(json.getDoubleValue());
          } else {
            names.add(json.getText());
          }
        }
      }
      if (json.nextToken() != null) {
        throw new Misread("holds more than one JSON value; keep the result to start from.");
      }
    } catch (JsonProcessingException e) {
      throw new Misread(
          "is not whole and valid JSON"
              + (e.getLocation() == null
                  ? "."
                  : "; see line "
                      + e.getLocation().getLineNr()
                      + ", column "
                      + e.getLocation().getColumnNr()
                      + "."));
    }
    if (values.isEmpty()) {
      throw new Misread("has no list \"x\", as the results of --json and --output have.");
    }
    if (!names.isEmpty() && names.size() != values.size()) {
      throw new Misread(
          "has " + names.size() + " \"names\", but " + values.size() + " numbers in \"x\".");
    }
    return new SavedPoint(names, values);
  }

  private static SavedPoint fromTable(Header header, Map<String, Integer> positions)
      throws IOException {
    int absent = Integer.MAX_VALUE;
    int name = positions.getOrDefault("name", absent);
    int value = positions.getOrDefault("value", absent);
    int kind = positions.getOrDefault("kind", absent);
    int optimum = positions.getOrDefault("optimum", absent);
    List<String> names = new ArrayList<>();
    Numbers numbers = new Numbers("", null);
    header
        .grid()
        .forEachRow(
            row -> {
              if (row.number() <= header.row().number()
                  || row.isEmpty()
                  || !row.cell(kind).matches("|variable")
                  || !row.cell(optimum).matches("1?")) {
                return;
              }
              if (row.cells().size() > header.cells().size()) {
                throw new Misread(
                    "has more cells in row "
                        + row.number()
                        + " than its header; quote a name that holds a comma.");
              }
              if (!numbers.add(row.cell(value), row.number(), value)) {
                throw new Misread(
                    "has "
                        + numbers.describe(row.cell(value), row.number(), value)
                        + ", where a number belongs.");
              }
              names.add(row.cell(name));
            });
    // A result has no grouped thousands, so any mark in it is the decimal one.
    DecimalMark mark = numbers.doubtsComma() ? DecimalMark.COMMA : DecimalMark.POINT;
    return new SavedPoint(
        names, DoubleStream.of(numbers.values(Set.of(mark), header.dialect())).boxed().toList());
  }

  private static SavedPoint fromList(Reader in, int variables) throws IOException {
    StringBuilder whole = new StringBuilder();
    char[] buffer = new char[1 << 13];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      if (whole.append(buffer, 0, count).length()
          > COMMENT_CHARACTERS + LIST_CHARACTERS * variables) {
        throw new Misread("is too long for a list of " + variables + " numbers.");
      }
    }
    String text = whole.toString().replaceAll("#(?!N/A).*", "");
    if (EMPTY_CELL.matcher(text).find()) {
      throw new Misread("has an empty cell between its numbers.");
    }
    List<String> words = WORD.matcher(text).results().map(MatchResult::group).toList();
    if (words.size() != variables) {
      List<Double> withCommas =
          WORD_WITH_COMMA
              .matcher(text)
              .results()
              .map(word -> Cell.read(word.group(), DecimalMark.COMMA))
              .toList();
      if (withCommas.size() == variables
          && !withCommas.contains(Double.NaN)
          && !text.contains(".")) {
        return new SavedPoint(List.of(), withCommas);
      }
    }
    List<Double> values = words.stream().map(word -> Cell.read(word, DecimalMark.POINT)).toList();
    if (values.contains(Double.NaN)) {
      throw new Misread(
          "has "
              + Cell.quote(words.get(values.indexOf(Double.NaN)))
              + ", which is not a finite number. A start is a list of numbers, or a result of"
              + " --json or --output.");
    }
    return new SavedPoint(List.of(), values);
  }
}
