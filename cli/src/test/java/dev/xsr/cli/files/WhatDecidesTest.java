package dev.xsr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.posts.Post;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The true id, the handle, the time and the whole text, where a file blurs them. */
class WhatDecidesTest extends ReadsPosts {
  private static final String ID = "2105000000000003101";
  private static final String ADDRESS = "https://x.com/pim_ono/status/" + ID;

  @ParameterizedTest
  @ValueSource(strings = {"x%s", "ID_%s", "t%s", "tweet-%s", "#%s", "%s_", "'%s'", "b'%s'"})
  void whatProtectsAnIdFromASpreadsheetIsTakenOff(String form) throws IOException {
    assertThat(posts("id,text\n" + form.formatted(ID) + ",Hi\n").get(0).id()).isEqualTo(ID);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2.105E+18",
        "2105000000000000000",
        "2105000000000003072",
        "2105000000000003000",
        "17",
        "",
        "no id"
      })
  void theAddressGivesTheIdThatItsColumnLost(String typed) throws IOException {
    assertThat(posts("id,text,url\n" + typed + ",Hi," + ADDRESS).get(0).id()).isEqualTo(ID);
    assertThat(messages).isEmpty();
  }

  @Test
  void aLinkToAnotherPostIsNotThePostsOwnAddress() throws IOException {
    Post post = posts("id,text,username,link\n2105000000000009999,Hi,jo_b," + ADDRESS).get(0);

    assertThat(post.url()).isEqualTo("https://x.com/jo_b/status/2105000000000009999");
  }

  @ParameterizedTest
  @CsvSource({
    "author,Support,pim_ono,pim_ono",
    "username,Support,pim_ono,pim_ono",
    "username,Pim_Ono,pim_ono,Pim_Ono",
    "username,jo_b,user,jo_b",
    "username,jo_b,i/web,jo_b"
  })
  void theAddressSettlesTheHandle(String column, String typed, String inAddress, String handle)
      throws IOException {
    String file =
        "text,%s,url\nHi,%s,https://x.com/%s/status/%s".formatted(column, typed, inAddress, ID);

    assertThat(posts(file).get(0).author().username()).isEqualTo(handle);
  }

  @ParameterizedTest
  @ValueSource(strings = {"name", "user_name", "author"})
  void aColumnOfDisplayNamesGivesNoHandles(String key) throws IOException {
    String csv = "text," + key + "\nHi,Support\nHi,Pim Ono\nHi,Jo B.\n";
    String json = "{\"text\":\"Hi\",\"%s\":\"%s\"}\n";
    String lines =
        json.formatted(key, "Support")
            + json.formatted(key, "Pim Ono")
            + json.formatted(key, "Jo B.");

    assertThat(posts(csv)).extracting(post -> post.author().username()).containsOnlyNulls();
    assertThat(posts(lines)).isEqualTo(posts(csv));
    assertThat(messages).singleElement().asString().contains("count as unknown");
  }

  @ParameterizedTest
  @ValueSource(strings = {"name", "user_name", "author"})
  void aColumnOfHandlesGivesThemWhateverItIsCalled(String key) throws IOException {
    assertThat(posts("text," + key + "\nHi,Support\nHi,pim_ono\n"))
        .extracting(post -> post.author().username())
        .containsExactly("Support", "pim_ono");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date|2026-10-14 11:15:00 CEST",
        "date|2026-10-14 11:15:00 Central European Summer Time",
        "date|2026-10-14 11:15:00 W. Europe Daylight Time",
        "date|2026-10-14 14:45:00 India Standard Time",
        "date|2026-10-14 11:15 Europe/Paris",
        "date|2026-10-14T11:15+02:00[Europe/Paris]",
        "date|2026-10-14 12:15:00 +03",
        "date|Wed Oct 14 02:15:00 PDT 2026",
        "date|Wed Oct 14 2026 11:15:00 GMT+0200 (Central European Summer Time)",
        "date|9:15 AM - 14 Oct 2026",
        "date|9:15 AM Oct 14 2026",
        "date|Oct 14 2026 · 9:15 AM UTC",
        "date,time|2026-10-14,09:15:00",
        "date,time,timezone|2026-10-14,11:15:00,+0200",
        "date,time,timezone|2026-10-14,04:15:00,-500",
        "date,time,timezone|2026-10-14 00:00:00,11:15,CEST",
        "created_at,timezone|2026-10-14 14:45:00 IST,530",
        "created_at,timezone|2026-10-14 11:15:00 CEST,+0100",
        "date,created|soon,2026-10-14T09:15:00Z"
      })
  void aTimeIsPutTogetherFromItsParts(String columns, String cells) throws IOException {
    assertThat(posts("text," + columns + "\nHi," + cells).get(0).postedAt())
        .isEqualTo("2026-10-14T09:15:00Z");
    assertThat(messages).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2026-09-29", "2026-09-29 20:21:23", "2026-09-29 13:21 CST", "soon"})
  void theIdGivesWhatTheDateLeavesOut(String typed) throws IOException {
    assertThat(posts("id,text,date\n" + ID + ",Hi," + typed).get(0).postedAt())
        .isEqualTo(IN_THE_IDS);
  }

  @Test
  void aZoneThatCouldBeSeveralIsNotGuessed() throws IOException {
    assertThat(posts("text,date\nHi,2026-10-14 09:15 CST").get(0).postedAt()).isNull();
    assertThat(messages).singleElement().asString().contains("'CST' does not name one time zone");
  }

  @Test
  void theLongerOfTwoTextsWinsOnlyIfItIsTheSamePost() throws IOException {
    assertThat(
            posts(
                """
                full_text,text
                @jo_b It broke and… https://t.co/aaaaaaaaaaaaaaaaaaaaaaaa,It broke and nobody came
                Short,Something else entirely
                ,Only here
                """))
        .extracting(Post::text)
        .containsExactly("It broke and nobody came", "Short", "Only here");
  }

  @Test
  void escapesAreUndoneButBackslashesThatWereTypedStay() throws IOException {
    assertThat(posts("text\nBad.\\nWorse <U+0001F621>\nSee C:\\new\\nAme\nType \\n or a\\nb\n"))
        .extracting(Post::text)
        .containsExactly("Bad.\nWorse 😡", "See C:\\new\\nAme", "Type \\n or a\\nb");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<?xml version=\"1.0\"?>\n<posts>\n<post>It broke</post>\n</posts>",
        "<statuses>\n<status>\n<text>It broke</text>\n</status>\n</statuses>",
        "{'id': 1, 'text': 'It broke'}\n{'id': 2, 'text': 'Again'}",
        "[\n[1, \"It broke\"],\n[2, \"Again\"]\n]",
        "- id: 1\n  text: It broke\n- id: 2\n  text: Again",
        "INSERT INTO posts VALUES (1,'It broke');\nINSERT INTO posts VALUES (2,'Again');",
        "export default [\n{\n\"id\": 1,\n\"text\": \"It broke\"\n}\n];",
        "%PDF-1.7\nstream"
      })
  void aStructuredFileIsNeverOnePostALine(String file) {
    assertThatThrownBy(() -> posts(file)).hasMessageContainingAll("this looks like", "--no-header");
  }

  @Test
  void postsThatOnlyStartLikeAFormatAreStillPosts() throws IOException {
    assertThat(posts("<3 Kettlebyte so much\nupdate: it works again\n[Video] It broke\n"))
        .hasSize(3);
  }
}
