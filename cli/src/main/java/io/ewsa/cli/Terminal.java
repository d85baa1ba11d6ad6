package io.ewsa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where the command writes.
 *
 * @param out takes the result alone
 * @param live whether a person is watching {@code err}, so that a line there may be redrawn
 */
record Terminal(PrintWriter out, PrintWriter err, boolean live) {
  static final String PREFIX = "ewsa: ";

  /** Java only knows about standard input and output, so ask the system where that is possible. */
  static boolean isErrorATerminal() {
    if (Boolean.getBoolean("ewsa.terminal")) {
      return true;
    }
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return false;
    }
  }

  void tell(String sentence) {
    err.println(PREFIX + sentence);
  }

  int complain(String sentence, int status) {
    tell(sentence);
    return status;
  }
}
