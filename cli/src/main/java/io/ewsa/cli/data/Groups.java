package io.ewsa.cli.data;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collections;

/** Numbers the names of a group column in order of first appearance. */
final class Groups {
  final int position;
  private final String header;
  private final Charset charset;
  private NameIndex names = new NameIndex();
  private String guessed = "";

  Groups(int position, String header, Charset charset) {
    this.position = position;
    this.header = header;
    this.charset = charset;
  }

  /** Takes a row that names a group, even if it is not kept. */
  void add(Row row, boolean isKept) {
    char[] name = row.cell(position).toCharArray();
    for (char c : name) {
      if (c > '~') {
        name = checked(row.cell(position), row).toCharArray();
        break;
      }
    }
    names.add(name, 0, name.length, isKept);
  }

  void add(PlainLine line) {
    names.add(line.text, line.start(position), line.end(position), true);
  }

  /** Bytes that are decoded wrongly could merge two groups, or split one. */
  private String checked(String name, Row row) {
    boolean isLegacy = !charset.name().startsWith("UTF");
    boolean isMixed =
        charset.name().equals("windows-1252")
            && new String(name.getBytes(charset), StandardCharsets.UTF_8).indexOf('\uFFFD') < 0;
    if (name.indexOf('\uFFFD') >= 0 || isMixed) {
      throw new Misread(
          "has the group "
              + Cell.quote(name)
              + " "
              + Cell.place(row.number(), position)
              + ", whose encoding cannot be told; save the file as UTF-8.");
    }
    if (isLegacy && guessed.isEmpty()) {
      guessed = name;
    }
    // An accent may be stored with its letter or after it, and looks the same.
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  Table.Grouping finish(Source source) {
    if (!guessed.isEmpty()) {
      source.tell(
          "group names such as "
              + Cell.quote(guessed)
              + " were read as "
              + charset.name()
              + "; if they look wrong, save the file as UTF-8.");
    }
    Table.Grouping grouping =
        new Table.Grouping(header, Collections.unmodifiableList(names.names()), names.indices());
    // The columns are copied next, and need the memory.
    names = new NameIndex();
    return grouping;
  }
}
