package dev.xsr.cli.learning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.packaged.RuntimeClient;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged classifier, with the encoder's layer and without one that works. */
class NoReaderIT {
  private static final String WHY = "read by the cues alone: the reader could not load";

  @TempDir Path temp;
  private final TestCustomer customer = new TestCustomer();
  private final FunctionSpec classifier = Template.read().function("ClassifierFunction");
  private String log;

  @Test
  void onlyTheFunctionsThatReadPostsCarryTheEncoderAndItLoadsFromItsLayer() throws IOException {
    assertThat(Template.read().functions().stream().filter(FunctionSpec::readsPosts))
        .extracting(FunctionSpec::id)
        .containsExactly("ClassifierFunction", "ApiFunction");
    assertThat(route(classifier, Map.of()).doubt()).isNotNull();
    assertThat(log).doesNotContain("ReaderUnavailable");
  }

  @Test
  void withoutTheLayerTheCuesDecideWithAMetricAndAReason() throws IOException {
    ObjectNode properties = classifier.properties().deepCopy();
    properties.putArray("Layers").addObject().put("Ref", "SharedLayer");
    FunctionSpec bare = new FunctionSpec(classifier.id(), properties);

    assertThat(route(bare, Map.of()).reasons()).contains("complaint: lost my", WHY);
    assertThat(log).contains("ReaderUnavailable", "the reader could not load");
  }

  @Test
  void soTheyDoIfTheNativeLibraryCannotLoad() throws IOException {
    Map<String, String> broken = Map.of("JAVA_TOOL_OPTIONS", "-Donnxruntime.native.path=" + temp);

    assertThat(route(classifier, broken).reasons()).contains("complaint: lost my", WHY);
  }

  private Match route(FunctionSpec function, Map<String, String> more) throws IOException {
    Post post =
        Post.builder(TestCustomer.newPostId(), "Kettlebyte lost my export of the ledger").build();
    Arrival arrival = Arrival.of(customer.id, "xquik", "c", Instant.now(), new Item.Posted(post));
    Map<String, Object> message = Map.of("body", Json.write(arrival), "attributes", Map.of());
    Map<String, String> variables = new HashMap<>(TestStack.file().environment());
    variables.remove("XSR_METRICS");
    variables.putAll(more);
    try (RuntimeClient runtime = new RuntimeClient(function, variables, temp.resolve("log"))) {
      runtime.invoke(
          Json.write(Map.of("Records", List.of(message))).getBytes(StandardCharsets.UTF_8));
      log = runtime.log();
    }
    return customer.awaitMatch(post.id()).detailsAs(Match.class);
  }
}
