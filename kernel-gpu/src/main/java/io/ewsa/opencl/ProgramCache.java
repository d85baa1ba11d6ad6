package io.ewsa.opencl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Built programs on disk, one a file: a checksum of the key and the binary, and then the binary.
 * Files appear by an atomic rename, so processes share the folder without locks. No failure here is
 * an error, as the program can always be built again.
 */
final class ProgramCache {
  static final String PROPERTY = "ewsa.opencl.cache";
  static final int LARGEST_PROGRAM = 1 << 25;

  private static final long MOST_BYTES = 1 << 27;
  private static final int CHECKSUM_BYTES = 32;
  private static final int BLOCK_BYTES = 4096;

  /** Nothing else in the folder is ever deleted. A killed writer leaves the second kind. */
  private static final Pattern OWN_FILE = Pattern.compile("[0-9a-f]{64}(\\.bin|-\\d+\\.tmp)");

  private final @Nullable Path folder;
  private final long mostBytes;

  /** Without a folder, it holds nothing. */
  ProgramCache(@Nullable Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  /** Returns the cache that the property names, or else the usual one if that is wanted. */
  static ProgramCache ofUser(boolean onByDefault) {
    return new ProgramCache(
        locate(
            System.getProperty(PROPERTY, onByDefault ? "" : "off"),
            System.getenv(),
            System.getProperty("os.name", ""),
            System.getProperty("user.home", "")),
        MOST_BYTES);
  }

  static @Nullable Path locate(
      String choice, Map<String, String> environment, String system, String home) {
    try {
      if (!choice.isEmpty()) {
        return choice.equals("off") ? null : Path.of(choice).toAbsolutePath();
      }
      String name = system.toLowerCase(Locale.ROOT);
      Path caches = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
      if (!caches.isAbsolute()) {
        caches =
            name.startsWith("windows")
                ? Path.of(environment.getOrDefault("LOCALAPPDATA", ""))
                : Path.of(home, name.startsWith("mac") ? "Library/Caches" : ".cache");
      }
      // A user without a home has "?" for one.
      return caches.isAbsolute() ? caches.resolve("ewsa").resolve("opencl") : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  boolean isOff() {
    return folder == null;
  }

  /** Returns a digest of everything that a binary depends on. */
  static String key(String... parts) {
    MessageDigest digest = sha256();
    for (String part : parts) {
      byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Returns null unless the binary is there, and whole. */
  byte @Nullable [] load(String key) {
    if (folder == null) {
      return null;
    }
    Path file = folder.resolve(key + ".bin");
    try {
      if (!isPrivate(folder)
          || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          || !isPrivate(file)
          || Files.size(file) > CHECKSUM_BYTES + LARGEST_PROGRAM) {
        return null;
      }
      byte[] content = Files.readAllBytes(file);
      if (content.length <= CHECKSUM_BYTES) {
        return null;
      }
      byte[] binary = Arrays.copyOfRange(content, CHECKSUM_BYTES, content.length);
      if (!Arrays.equals(Arrays.copyOf(content, CHECKSUM_BYTES), checksum(key, binary))) {
        return null;
      }
      markUsed(file);
      return binary;
    } catch (IOException | SecurityException e) {
      return null;
    }
  }

  private static boolean markUsed(Path file) {
    try {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      return true;
    } catch (IOException readOnly) {
      return false;
    }
  }

  /** Makes the folder, and tells whether a binary could be stored in it. */
  boolean isWritable() {
    if (folder == null) {
      return false;
    }
    try {
      if (!Files.isDirectory(folder) && isPosix(folder)) {
        Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } else if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return isPrivate(folder) && Files.isWritable(folder);
    } catch (IOException | SecurityException e) {
      return false;
    }
  }

  /** Tells whether the binary was stored. */
  boolean store(String key, byte[] binary) {
    if (folder == null || binary.length == 0 || !isWritable()) {
      return false;
    }
    byte[] content = Arrays.copyOf(checksum(key, binary), CHECKSUM_BYTES + binary.length);
    System.arraycopy(binary, 0, content, CHECKSUM_BYTES, binary.length);
    try {
      // Only its owner may read a temporary file.
      Path partial = Files.createTempFile(folder, key + "-", ".tmp");
      try {
        Files.write(partial, content);
        Files.move(partial, folder.resolve(key + ".bin"), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
      trim(folder);
      return true;
    } catch (IOException | DirectoryIteratorException | SecurityException e) {
      return false;
    }
  }

  /** Deletes the files that were used longest ago. */
  private void trim(Path within) throws IOException {
    record Entry(Path file, FileTime used, long bytes) {}
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            within, file -> OWN_FILE.matcher(String.valueOf(file.getFileName())).matches())) {
      for (Path file : files) {
        try {
          BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
          entries.add(
              new Entry(file, facts.lastModifiedTime(), Math.max(BLOCK_BYTES, facts.size())));
        } catch (NoSuchFileException ignored) {
          // Another process has deleted it.
        }
      }
    }
    entries.sort(Comparator.comparing(Entry::used).reversed());
    long total = 0;
    for (Entry entry : entries) {
      total += entry.bytes();
      if (total > mostBytes) {
        Files.deleteIfExists(entry.file());
      }
    }
  }

  /** A binary is code that this process will run, so no other user may have written it. */
  private static boolean isPrivate(Path path) throws IOException {
    if (!isPosix(path)) {
      return true;
    }
    PosixFileAttributes facts = Files.readAttributes(path, PosixFileAttributes.class);
    return !facts.permissions().contains(PosixFilePermission.GROUP_WRITE)
        && !facts.permissions().contains(PosixFilePermission.OTHERS_WRITE)
        && facts
            .owner()
            .equals(
                path.getFileSystem()
                    .getUserPrincipalLookupService()
                    .lookupPrincipalByName(System.getProperty("user.name", "")));
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static byte[] checksum(String key, byte[] binary) {
    MessageDigest digest = sha256();
    digest.update(key.getBytes(StandardCharsets.UTF_8));
    return digest.digest(binary);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java platform has SHA-256.", e);
    }
  }
}
