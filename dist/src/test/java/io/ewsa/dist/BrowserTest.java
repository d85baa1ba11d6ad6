package io.ewsa.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens each kind of report in headless Chromium. */
class BrowserTest {
  private static final String HOSTILE = "</script><img src=x onerror=console.error(1)>";

  /** Marks each figure with the number of its coloured pixels; axes and text are grey. */
  private static final String PROBE =
      """
      <script>
      for (const figure of document.querySelectorAll('figure')) {
        const canvas = figure.querySelector('canvas');
        const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
        let coloured = 0;
        for (let i = 0; i < pixels.length; i += 4) {
          coloured += pixels[i + 3] > 100 && Math.abs(pixels[i] - pixels[i + 2]) > 80 ? 1 : 0;
        }
        figure.dataset.drawn = figure.querySelector('figcaption').textContent + ':' + coloured;
      }
      console.log('probed');
      </script>
      """;

  @TempDir static Path folder;
  private static Installed installed;

  @BeforeAll
  static void unpack() throws Exception {
    installed = Installed.forShortRuns(folder);
  }

  @Test
  void aRunThroughZeroShowsItsLandscape() throws Exception {
    assertThat(
            charts(
                "minimize",
                "--formula",
                "1e6*(a^2 + b^2) - 3 # " + HOSTILE,
                "--var=a=-5:4",
                "--var=b=1e-6:4:log",
                "--max-evals=3e5"))
        .hasSize(5)
        .anyMatch(title -> title.contains("landscape"))
        .contains("Convergence", "The swarm's spread", "Tabu hits", "Time by phase");
  }

  @Test
  void aFitShowsDataAndResiduals() throws Exception {
    Files.writeString(installed.home().resolve("t.csv"), HOSTILE + ",y\n1,2\n2,4.5\n3,5\n4,9\n");
    assertThat(charts("fit", "t.csv", "--model", "y = a*`" + HOSTILE + "`", "--var=a=0:9"))
        .contains("Data and model", "Residuals");
  }

  @Test
  void groupsShowTheirSpreadAndTheWorstFits() throws Exception {
    String rows = "p,1,2\np,2,4.5\nq,1,5\nq,4,9\n".replace("q", HOSTILE);
    Files.writeString(installed.home().resolve("t.csv"), "well,x,y\n" + rows);
    assertThat(charts("fit", "t.csv", "--by=well", "--model", "y = a*x", "--var=a=0:9"))
        .contains("a", "rms residual", "Residuals: p")
        .hasSize(6);
  }

  @Test
  void aProblemFileShowsItsArraysAndSeries() throws Exception {
    Path table = installed.home().resolve(HOSTILE);
    Files.createDirectories(table.getParent());
    Files.writeString(table, "y\n1\n");
    Files.writeString(
        installed.home().resolve("p"),
        """
        data t = table("t.csv")
        var p[1..9, 1..2] in 0:1
        var m[1..70, 1..3] in -1:1
        def wave[i=1..9000] = p[1,1] + sin(i/500)
        fit for(k=1..70) sin(k) = m[k,1] + m[k,2]*m[k,3]
        subject to for(i=1..9) p[i,1] - p[i,2] <= t.y[1]
        """);
    assertThat(charts("solve", "p", "--max-evals=200", "--set", "t=" + HOSTILE))
        .contains("p", "m, as the means of blocks")
        .anyMatch(title -> title.matches("wave, for \\d+ of 9000 values"))
        .anyMatch(title -> title.startsWith("Residuals: "));
  }

  @Test
  void aStudyShowsItsCurves() throws Exception {
    assertThat(
            charts(
                "study",
                "--formula",
                "x[1]^2 + x[2]^2 #" + HOSTILE,
                "--dim=2",
                "--bounds=-1:2",
                "--max-evals=900",
                "--repetitions=3"))
        .hasSize(4);
  }

  /**
   * Returns the titles of the charts, after checking that each is drawn and the console is quiet.
   */
  private static List<String> charts(String... command) throws Exception {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                place -> Stream.of("chromium", "google-chrome").map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    Installed.need(browser.isPresent(), "Chromium");
    Path page = Files.createTempFile(folder, "report", ".html");
    installed
        .ewsa(
            Stream.concat(Stream.of(command), Stream.of("--seed=1", "--report=" + page))
                .toArray(String[]::new))
        .clean();
    assertThat(Files.size(page)).isLessThan(1_500_000);
    Files.writeString(page, Files.readString(page) + PROBE);
    List<String> line =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      line.add(1, "--no-sandbox");
    }
    Installed.Reply reply = Installed.run(folder, line);
    assertThat(reply.err().lines().filter(text -> text.contains("CONSOLE")))
        .singleElement()
        .asString()
        .contains("probed");
    assertThat(reply.out())
        .contains("&lt;/script&gt;&lt;img src=x")
        .doesNotContain("<img src=\"x\"");
    return Pattern.compile("data-drawn=\"([^\"]*):(\\d+)\"")
        .matcher(reply.out())
        .results()
        .peek(
            figure ->
                assertThat(Integer.parseInt(figure.group(2))).as(figure.group(1)).isGreaterThan(60))
        .map(figure -> figure.group(1))
        .toList();
  }
}
