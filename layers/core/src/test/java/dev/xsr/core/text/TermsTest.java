package dev.xsr.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
  @ParameterizedTest(name = "{0} in {1}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Kettlebyte  | 1️⃣Kettlebyte lost it   | true
          Kettlebyte  | Try Kettlebyte2⃣       | true
          Kettlebyte  | ℹ️Kettlebyte is down   | true
          Kettlebyte  | Kettlebyteℹ            | true
          Kettlebyte  | Ⓜ️Kettlebyte           | true
          Kettlebyte  | 🅿️Kettlebyte™          | true
          Kettlebyte  | ℹ#Kettlebyte           | true
          Kettlebyte  | 1Kettlebyte            | false
          Kettlebyte  | Kettlebyte2            | false
          @kettlebyte | 2️⃣@kettlebyte lost it  | true
          @kettlebyte | @kettlebyte3️⃣          | true
          Acme        | ⒶⒸⓂⒺ                   | true
          .Ledger     | .Ledger is down        | true
          .Ledger     | I use (.ledger) daily  | true
          .Ledger     | tea on my ledger       | false
          .Ledger     | Well...ledger time     | false
          .Ledger     | Done. Ledger next      | false
          .NET        | built on ASP.NET       | true
          .NET        | see example.net        | false
          .NET        | the net is down        | false
          Ledger      | .Ledger is down        | true
          مرسول       | ومرسول تأخر            | true
          مرسول       | طلبت بمرسول            | true
          مرسول       | شكرا لمرسول            | true
          مرسول       | مرســـول               | true
          مرسول       | مرسوووول               | true
          مرسول       | مَرْسُول               | true
          مرسول       | تمرسول                 | false
          مرسول       | مرسولين                | false
          الراجحي     | شكرا للراجحي           | true
          أرامكو      | وارامكو                | true
          Kettlebyte  | اتصلت بـKettlebyte     | true
          نت          | بنت                    | false
          """)
  void aNameIsFoundWhereAPersonWouldReadIt(String term, String text, boolean found) {
    assertThat(!Terms.names(List.of(Map.entry(term, term))).in(Text.of(text)).isEmpty())
        .isEqualTo(found);
  }
}
