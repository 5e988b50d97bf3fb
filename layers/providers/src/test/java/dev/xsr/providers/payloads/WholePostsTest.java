package dev.xsr.providers.payloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Item;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WholePostsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          to:7 | {'data':{'id':'1','text':'a','in_reply_to_user_id':'7','referenced_posts':[{'type':'replied_to','id':'8'}]}}
          to:7 | {'eventType':'tweet.reply','data':{'id':'1','text':'a','inReplyToUserId':'7'}}
          to:7 | {'id_str':'1','text':'a','in_reply_to_status_id_str':'8','in_reply_to_user_id_str':'7'}
          retweets_of:7 | {'data':{'id':'1','text':'a','referenced_tweets':[{'type':'retweeted','id':'8'}]},'includes':{'tweets':[{'id':'8','text':'a','author_id':'7'}]}}
          retweets_of:7 | {'eventType':'tweet.retweet','data':{'id':'1','text':'a','retweeted_tweet':{'id':'8','author':{'id':'7'}}}}
          retweets_of:7 | {'id_str':'1','text':'a','retweeted_status':{'id_str':'8','text':'a','user':{'id_str':'7'}}}
          quotes_of_tweet_id:8 | {'data':{'id':'1','text':'a','referenced_tweets':[{'type':'quoted','id':'8'}]}}
          a lang:zh-TW -lang:zh-CN lang:zh | {'data':{'id':'1','text':'a','lang':'zh-TW'}}
          a lang:zh-CN | {'data':{'id':'1','text':'a','lang':'zh'}}
          leaving kettlebyte | {'data':{'id':'1','text':'https://t.co/a','article':{'title':'Leaving','plain_text':'Kettlebyte lost it'}}}
          @acme | {'data':{'id':'1','text':'long…','note_post':{'text':'long story'},'entities':{'mentions':[{'username':'acme'}]}}}
          @acme | {'tweets':[{'id':'1','text':'@ann @acme long…','noteTweet':{'text':'long story'}}],'has_next_page':false}
          """)
  void aRuleFindsWhatThePayloadHolds(String rule, String payload) {
    assertThat(Query.parse(rule).matches(new Document(post(payload)))).isTrue();
  }

  @Test
  void aHandleThatTheLongTextHasIsNotAddedAgain() {
    assertThat(
            post("{'data':{'id':'1','text':'@ann @Acme long…','note_tweet':{'text':'@acme long story'}}}")
                .text())
        .isEqualTo("@ann @acme long story");
  }

  @Test
  void anArticleLongerThanAnyPostIsCutAndNotRefused() {
    assertThat(
            post("{'data':{'id':'1','text':'a','article':{'plain_text':'"
                    + "b".repeat(100_000)
                    + "'}}}")
                .text())
        .hasSize(25_003);
  }

  private static Post post(String json) {
    return ((Item.Posted) new Payloads().read(json.replace('\'', '"').getBytes(UTF_8)).get(0))
        .post();
  }
}
