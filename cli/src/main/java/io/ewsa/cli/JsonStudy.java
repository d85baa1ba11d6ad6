package io.ewsa.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.ewsa.cli.json.Json;
import io.ewsa.study.Findings;
import io.ewsa.study.Sample;
import io.ewsa.study.Summaries;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** A study's summary for a script to read. Its keys are the columns of {@code summary.csv}. */
final class JsonStudy {
  private JsonStudy() {}

  static void print(Findings findings, int planned, Path folder, PrintWriter out) {
    Json.printObject(
        out,
        json -> {
          json.writeNumberField("runs", findings.runs());
          json.writeBooleanField("complete", findings.runs() == planned);
          json.writeStringField("folder", folder.toString());
          json.writeArrayFieldStart("summary");
          for (Findings.Group group : findings.groups()) {
            for (Sample sample : group.samples()) {
              write(Summaries.line(group, sample), json);
            }
          }
          json.writeEndArray();
        });
  }

  private static void write(List<Object> line, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < line.size(); i++) {
      Json.writeField(Summaries.COLUMNS.get(i), line.get(i), json);
    }
    json.writeEndObject();
  }
}
