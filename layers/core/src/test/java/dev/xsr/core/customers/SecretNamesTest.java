package dev.xsr.core.customers;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretNamesTest {
  @ParameterizedTest
  @ValueSource(strings = {"in", "x-oauth", "xquik-api-key"})
  void aDestinationCannotTakeTheNameOfAnotherSecret(String id) {
    assertThatThrownBy(
            () ->
                CustomerFile.parse(
                    "{id: a, brand: {terms: [A]}, sources: [{id: in, scheme: xquik}], destinations: [{id: "
                        + id
                        + ", kind: slack}]}"))
        .hasMessageContaining("'" + id + "' also names another secret");
  }
}
