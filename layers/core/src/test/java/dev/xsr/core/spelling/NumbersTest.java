package dev.xsr.core.spelling;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1200",
        "1,200",
        "1.200",
        "1 200",
        "1\u202F200",
        "1'200",
        "1200.0",
        "1,200.00",
        "1.200,00",
        "1.2K",
        "1,2k",
        "1.2E+03",
        "１２００",
        " +1200 "
      })
  void readsEverySpellingOfACount(String typed) {
    assertThat(Numbers.count(typed)).hasValue(1200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "many", "-5", "1.5", "1,20", "1,200.5", "1,200.000", "1e99", "12 34"})
  void refusesWhatIsNoCount(String typed) {
    assertThat(Numbers.count(typed)).isEmpty();
  }
}
