package io.ewsa.cli.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Checks a workbook's zipped parts before fastexcel reads them, as it neither tests their sums nor
 * limits their size. It cannot read Strict Open XML's namespace and ISO dates, so those are
 * renamed.
 */
final class WorkbookParts {
  /** A sheet of one repeated number expands about 30 times. */
  private static final int MOST_EXPANSION = 100;

  private static final int FREE_EXPANSION_BYTES = 1 << 26;
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String ISO_DATE = " t=\"d\"";
  private static final Pattern ISO_DATE_CELL =
      Pattern.compile("(<(?:\\w++:)?c\\b[^<>]*)" + ISO_DATE);

  /** A writer that cannot calculate asks for this, and saves 0 as each formula's value. */
  private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=\"(?:1|true)\"");

  final byte[] zipped;
  boolean hasStyles;
  boolean isUncalculated;
  private boolean isStrict;
  private long room;

  WorkbookParts(byte[] bytes) throws IOException {
    room = FREE_EXPANSION_BYTES + (long) MOST_EXPANSION * bytes.length;
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      requireXlsx(entries.stream().map(ZipArchiveEntry::getName).toList());
      for (ZipArchiveEntry entry : entries) {
        inspect(zip, entry);
      }
      zipped = isStrict ? transitional(zip, entries) : bytes;
    }
  }

  private static void requireXlsx(List<String> names) {
    String kind = null;
    if (names.contains("content.xml")) {
      kind = "an OpenDocument file (.ods)";
    } else if (names.contains("xl/workbook.bin")) {
      kind = "a binary workbook (.xlsb)";
    } else if (names.stream().noneMatch(name -> name.startsWith("xl/"))) {
      kind = "an archive, but no workbook";
    }
    if (kind != null) {
      throw new Misread("is " + kind + "; save its table as .xlsx or CSV.");
    }
  }

  private void inspect(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    String name = entry.getName();
    hasStyles |= name.endsWith("styles.xml");
    CRC32 sum = new CRC32();
    try (InputStream part = zip.getInputStream(entry)) {
      for (byte[] bytes = part.readNBytes(1 << 18);
          bytes.length > 0;
          bytes = part.readNBytes(1 << 18)) {
        room -= bytes.length;
        if (room < 0) {
          throw new Misread(
              "expands to over " + MOST_EXPANSION + " times its size; save its table as CSV.");
        }
        sum.update(bytes);
        String text = new String(bytes, ISO_8859_1);
        isStrict |= name.endsWith(".xml") && (text.contains(ISO_DATE) || text.contains(STRICT));
        isUncalculated |= name.endsWith("workbook.xml") && UNCALCULATED.matcher(text).find();
      }
    }
    if (sum.getValue() != entry.getCrc()) {
      throw new IOException("A wrong checksum in " + name);
    }
  }

  private static byte[] transitional(ZipFile zip, List<ZipArchiveEntry> entries)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : entries) {
        try (InputStream part = zip.getInputStream(entry)) {
          String text = new String(part.readAllBytes(), ISO_8859_1).replace(STRICT, TRANSITIONAL);
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(ISO_DATE_CELL.matcher(text).replaceAll("$1 t=\"str\"").getBytes(ISO_8859_1));
        }
      }
    }
    return bytes.toByteArray();
  }
}
