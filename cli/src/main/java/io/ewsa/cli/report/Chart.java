package io.ewsa.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.ewsa.cli.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code report.js} draws in one figure. */
final class Chart {
  /** How a series is drawn. */
  enum Style {
    LINE,
    STEPS,
    AREA,
    POINTS,
    TRAIL,
    MARK
  }

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final List<Map<String, Object>> series = new ArrayList<>();

  Chart(String title, String xLabel, String yLabel) {
    with("title", title).with("xLabel", xLabel).with("yLabel", yLabel).with("series", series);
  }

  /** The value is text, a flag, numbers, bytes, or a list of such. */
  Chart with(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  /** Lets the values take a logarithmic scale where they span many powers of ten. */
  Chart stretchable() {
    return with("stretchable", true);
  }

  Chart add(String name, Style style, double[] x, double[] y) {
    series.add(Map.of("name", name, "style", style.name(), "x", x, "y", y));
    return this;
  }

  /** Adds a shaded band, which reaches so far to each side of a curve. */
  Chart addBand(String name, double[] x, double[] y, double[] reach) {
    series.add(Map.of("name", name, "style", "BAND", "x", x, "y", y, "reach", reach));
    return this;
  }

  void write(JsonGenerator json) throws IOException {
    Json.write(fields, json);
  }
}
