package io.ewsa.cli.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file.
 *
 * @param mark null to tell the decimal mark from the cells
 * @param columns names for the columns, from the left; empty to take them from a header
 * @param sheet null to take the workbook's sheet that has the wanted columns
 */
public record TableFormat(
    @Nullable DecimalMark mark, List<String> columns, @Nullable String sheet) {}
