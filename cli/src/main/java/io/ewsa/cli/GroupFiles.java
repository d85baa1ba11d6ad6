package io.ewsa.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.ewsa.GroupFits;
import io.ewsa.cli.json.Json;
import io.ewsa.study.Sheets;
import io.ewsa.study.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVPrinter;

/** The fits of groups for a script to read. Keys and columns are part of the public interface. */
final class GroupFiles {
  private GroupFiles() {}

  private static List<String> header(String column, List<String> parameters) {
    List<String> names = new ArrayList<>(List.of(column));
    names.addAll(parameters);
    parameters.forEach(name -> names.add(name + "_error"));
    names.addAll(List.of("rss", "rows", "status"));
    return names;
  }

  /** Refuses, before the run, names that would make the CSV file ambiguous. */
  static void requireDistinct(String column, List<String> parameters) {
    List<String> names = header(column, parameters);
    for (String name : names) {
      if (Collections.frequency(names, name) > 1) {
        throw new IllegalArgumentException(
            "The output would have two columns named '"
                + GroupAnswer.printable(name)
                + "'; rename the parameter or the column, or write .json.");
      }
    }
  }

  static void writeCsv(GroupAnswer answer, Path file) throws IOException {
    try (CSVPrinter out =
        Sheets.open(file, header(answer.table().groupHeader(), answer.fits().names()))) {
      for (int group = 0; group < answer.size(); group++) {
        List<Object> cells = new ArrayList<>(List.of(answer.name(group)));
        Arrays.stream(answer.parameters(group)).forEach(cells::add);
        Arrays.stream(answer.errors(group)).forEach(cells::add);
        Sheets.print(
            out, cells, answer.rss(group), answer.rows(group), Words.of(answer.status(group)));
      }
    }
  }

  static void writeJson(GroupAnswer answer, JsonGenerator json) throws IOException {
    GroupFits fits = answer.fits();
    json.writeStringField("by", answer.table().groupHeader());
    Json.writeField("names", fits.names(), json);
    json.writeArrayFieldStart("groups");
    for (int group = 0; group < answer.size(); group++) {
      json.writeStartObject();
      json.writeStringField("group", answer.name(group));
      Json.writeField("value", answer.rss(group), json);
      Json.writeField("x", answer.parameters(group), json);
      Json.writeField("standardErrors", answer.errors(group), json);
      json.writeNumberField("rows", answer.rows(group));
      json.writeStringField("status", Words.of(answer.status(group)));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeObjectFieldStart("statuses");
    for (Map.Entry<GroupFits.Status, Integer> each : answer.counts().entrySet()) {
      json.writeNumberField(Words.of(each.getKey()), each.getValue());
    }
    json.writeEndObject();
    json.writeNumberField("leftOut", answer.leftOut());
    Json.writeField("dayZero", answer.table().dayZero(), json);
    json.writeNumberField("evaluations", fits.evaluations());
    json.writeNumberField("seconds", answer.seconds());
    json.writeNumberField("seed", fits.seed());
    json.writeStringField("backend", Words.of(fits.backend()));
    json.writeStringField("device", fits.device());
  }
}
