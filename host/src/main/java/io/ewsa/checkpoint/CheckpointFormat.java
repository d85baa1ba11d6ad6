package io.ewsa.checkpoint;

import io.ewsa.engine.Entries;
import io.ewsa.engine.Findings;
import io.ewsa.engine.Snapshot;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** The bytes of a checkpoint of format 2, as {@code docs/checkpoints.md} lays them out. */
final class CheckpointFormat {
  static final int HEAD_BYTES = 12;

  private static final int VERSION = 2;
  private static final byte[] MAGIC = {'E', 'W', 'S', 'A', 'C', 'K', 'P', 'T'};
  private static final int WORDS_AT_ONCE = 8192;

  /** The bytes are no checkpoint that can be read. The message completes "The file ...". */
  static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1;

    Unreadable(String complaint) {
      super(complaint);
    }
  }

  private CheckpointFormat() {}

  /** Tells whether a file that starts with these bytes is of format 1. */
  static boolean isFormat1(byte[] head) {
    return Arrays.equals(head, ByteBuffer.allocate(HEAD_BYTES).put(MAGIC).putInt(1).array());
  }

  static void write(Checkpoint.Current checkpoint, OutputStream stream) throws IOException {
    CRC32C checksum = new CRC32C();
    DataOutputStream out =
        new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(stream), checksum));
    out.write(MAGIC);
    out.writeInt(VERSION);
    out.writeInt(checkpoint.identity().facts.size());
    for (Map.Entry<String, String> fact : checkpoint.identity().facts.entrySet()) {
      out.writeUTF(fact.getKey());
      out.writeUTF(fact.getValue());
    }
    Snapshot snapshot = checkpoint.snapshot();
    writeEntries(FindingsFormat.entries(snapshot.findings()), out);
    out.writeInt(snapshot.revision());
    writeEntries(snapshot.state(), out);
    out.writeInt((int) checksum.getValue());
    out.flush();
  }

  /** {@code size} is the stream's length, which bounds what a damaged count can allocate. */
  static Checkpoint read(InputStream stream, long size) throws IOException {
    CRC32C checksum = new CRC32C();
    DataInputStream in =
        new DataInputStream(new CheckedInputStream(new BufferedInputStream(stream), checksum));
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new Unreadable(size == 0 ? "is empty" : "is not an ewsa checkpoint");
    }
    try {
      int version = in.readInt();
      if (version != VERSION) {
        throw new Unreadable(
            "is damaged, or from a later ewsa: its format is "
                + version
                + ", and this one reads up to "
                + VERSION);
      }
      Identity identity = new Identity();
      for (int left = in.readInt(); left > 0; left--) {
        identity.facts.put(in.readUTF(), in.readUTF());
      }
      Entries stable = readEntries(in, size);
      int revision = in.readInt();
      Entries state = readEntries(in, size);
      if ((int) checksum.getValue() != in.readInt() || in.read() >= 0) {
        throw new Unreadable("is damaged: its checksum is wrong");
      }
      return new Checkpoint.Current(identity, new Snapshot(findings(stable), revision, state));
    } catch (EOFException | UTFDataFormatException e) {
      throw new Unreadable("is damaged: it is cut short or garbled");
    }
  }

  private static Findings findings(Entries stable) throws Unreadable {
    try {
      return FindingsFormat.findings(stable);
    } catch (RuntimeException e) {
      throw new Unreadable("is damaged: " + new Snapshot.Unfit(e).getMessage());
    }
  }

  private static void writeEntries(Entries entries, DataOutputStream out) throws IOException {
    out.writeInt(entries.names().size());
    for (String name : entries.names()) {
      out.writeUTF(name);
      writeWords(entries.get(name), out);
    }
  }

  private static Entries readEntries(DataInputStream in, long size) throws IOException {
    Entries entries = new Entries();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      long[] words = readWords(in, size);
      entries.put(name, () -> words);
    }
    return entries;
  }

  private static void writeWords(long[] words, DataOutputStream out) throws IOException {
    out.writeInt(words.length);
    for (int at = 0; at < words.length; at += WORDS_AT_ONCE) {
      int count = Math.min(WORDS_AT_ONCE, words.length - at);
      ByteBuffer bytes = ByteBuffer.allocate(count * Long.BYTES);
      bytes.asLongBuffer().put(words, at, count);
      out.write(bytes.array());
    }
  }

  private static long[] readWords(DataInputStream in, long size) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > size / Long.BYTES) {
      throw new EOFException();
    }
    long[] words = new long[length];
    for (int at = 0; at < length; at += WORDS_AT_ONCE) {
      byte[] bytes = new byte[Math.min(WORDS_AT_ONCE, length - at) * Long.BYTES];
      in.readFully(bytes);
      ByteBuffer.wrap(bytes).asLongBuffer().get(words, at, bytes.length / Long.BYTES);
    }
    return words;
  }
}
