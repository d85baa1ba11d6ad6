package io.ewsa.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ProgramCacheTest {
  private static final String KEY = ProgramCache.key("source");
  private static final byte[] BINARY = binary(1);

  @TempDir Path folder;

  @Test
  void aKeyDependsOnWhereItsPartsEnd() {
    assertThat(ProgramCache.key("ab", "c")).isNotEqualTo(ProgramCache.key("a", "bc"));
  }

  @Test
  void aFileThatIsCutChangedOrRenamedIsNotLoaded() throws IOException {
    ProgramCache cache = new ProgramCache(folder, 1 << 20);
    cache.store(KEY, BINARY);
    assertThat(cache.load(KEY)).isEqualTo(BINARY);
    byte[] whole = Files.readAllBytes(file(KEY));
    String other = ProgramCache.key("other");
    Files.write(file(other), whole);
    assertThat(cache.load(other)).isNull();
    for (int at : new int[] {0, 31, 32, 33, whole.length - 1}) {
      Files.write(file(KEY), Arrays.copyOf(whole, at));
      assertThat(cache.load(KEY)).isNull();
      byte[] changed = whole.clone();
      changed[at]++;
      Files.write(file(KEY), changed);
      assertThat(cache.load(KEY)).isNull();
    }
  }

  @Test
  void theFileUsedLongestAgoGoesFirstAndNoStrangerDoes() throws IOException {
    ProgramCache cache = new ProgramCache(folder, 25_000);
    Path stranger = Files.write(folder.resolve("notes.bin"), new byte[30_000]);
    String[] keys = {KEY, ProgramCache.key("b"), ProgramCache.key("c")};
    for (int i = 0; i < 2; i++) {
      cache.store(keys[i], BINARY);
      Files.setLastModifiedTime(file(keys[i]), FileTime.fromMillis(10_000L * (i + 1)));
    }
    cache.load(keys[0]);
    cache.store(keys[2], BINARY);
    assertThat(folder.toFile().listFiles())
        .containsExactlyInAnyOrder(
            stranger.toFile(), file(keys[0]).toFile(), file(keys[2]).toFile());
  }

  /** The caches share nothing but the folder, as processes do. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void eightWritersNeverShowAPartOfAFile() throws Exception {
    Callable<Boolean> writer =
        () -> {
          ProgramCache cache = new ProgramCache(folder.resolve("new"), 1 << 20);
          for (int i = 0; i < 50; i++) {
            assertThat(cache.store(KEY, binary(i))).isTrue();
            assertThat(cache.load(KEY)).hasSameSizeAs(BINARY);
          }
          return true;
        };
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(8, writer))) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
    assertThat(folder.resolve("new").toFile().list()).containsExactly(KEY + ".bin");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void itIsPrivateAndAFolderThatOthersMayWriteIsNotUsed() throws IOException {
    Path made = folder.resolve("a/b");
    ProgramCache cache = new ProgramCache(made, 1 << 20);
    cache.store(KEY, BINARY);
    assertThat(Files.getPosixFilePermissions(made))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Files.getPosixFilePermissions(made.resolve(KEY + ".bin")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    Files.setPosixFilePermissions(made, PosixFilePermissions.fromString("r-x------"));
    assertThat(cache.load(KEY)).isEqualTo(BINARY);
    Files.setPosixFilePermissions(made, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(cache.load(KEY)).isNull();
    assertThat(cache.store(KEY, BINARY)).isFalse();
  }

  @Test
  void aFolderThatCannotBeMadeIsHarmless() throws IOException {
    ProgramCache cache = new ProgramCache(Files.createFile(folder.resolve("f")).resolve("x"), 99);
    assertThat(cache.store(KEY, BINARY)).isFalse();
    assertThat(cache.load(KEY)).isNull();
  }

  @Test
  void itIsWhereThePlatformKeepsCaches() {
    String root = folder.toString();
    Map<String, String> xdg = Map.of("XDG_CACHE_HOME", root);
    assertThat(ProgramCache.locate("", xdg, "Linux", "?")).isEqualTo(folder.resolve("ewsa/opencl"));
    assertThat(ProgramCache.locate("", Map.of("XDG_CACHE_HOME", "relative"), "Linux", root))
        .isEqualTo(folder.resolve(".cache/ewsa/opencl"));
    assertThat(ProgramCache.locate("", Map.of(), "Mac OS X", root))
        .isEqualTo(folder.resolve("Library/Caches/ewsa/opencl"));
    assertThat(ProgramCache.locate("", Map.of("LOCALAPPDATA", root), "Windows 11", "?"))
        .isEqualTo(folder.resolve("ewsa/opencl"));
    assertThat(ProgramCache.locate("", Map.of(), "Linux", "?")).isNull();
    assertThat(ProgramCache.locate("off", xdg, "Linux", root)).isNull();
    assertThat(ProgramCache.locate(root, xdg, "Linux", root)).isEqualTo(folder);
  }

  private Path file(String key) {
    return folder.resolve(key + ".bin");
  }

  private static byte[] binary(int filling) {
    byte[] bytes = new byte[10_000];
    Arrays.fill(bytes, (byte) filling);
    return bytes;
  }
}
