package io.ewsa.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralsTest {
  @ParameterizedTest
  @CsvSource({
    "' -.5E+1 ', -5, -5",
    "7., 7, 7",
    "-Infinity, -Infinity, -Infinity",
    "+inf, Infinity, Infinity",
    "NaN, NaN, NaN",
    "1D2, , 100",
    "1e00002, , 100",
    "-nan, , NaN",
    "-nan(ind), , NaN",
    "NAN(0x7ff8_0), , NaN",
    "nan(), , NaN",
    "nan(ind, , ",
    "nan(1) 2, , ",
    "1d, , ",
    "0x10, , ",
    "'', , "
  })
  void programsHaveMoreSpellingsThanPeople(String text, Double typed, Double printed) {
    assertThat(Numerals.TYPED.read(text)).isEqualTo(optional(typed));
    assertThat(Numerals.PRINTED.read(text)).isEqualTo(optional(printed));
  }

  private static OptionalDouble optional(Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
