package io.ewsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class LocalCommandTest {
  /** Its minima are -7/3 at 1, and -45 at -3. */
  private static final String WELLS = "minimize --formula a^4+8*a^3/3-6*a^2 --var a=-9:9 --local";

  @Test
  void itEndsInTheNearerWell() throws IOException {
    Reply reply = Reply.to((WELLS + " --start 2 --json").split(" ", -1));
    assertThat(reply.json("stopReason")).isEqualTo("converged");
    assertThat(Double.parseDouble(reply.json("value"))).isCloseTo(-7.0 / 3, within(1e-12));
  }

  @Test
  void itAsksForAStart() {
    Reply reply = Reply.to(WELLS.split(" ", -1));
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains("--start");
  }
}
