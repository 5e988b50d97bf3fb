package dev.xsr.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TemplateTest {
  private final Template template = Template.read();

  @Test
  void everyAlarmHasARunbookEntryAndGoesToTheTopic() throws IOException {
    String runbook = Files.readString(Template.home().resolve("docs/runbook.md"));

    assertThat(template.resources("AWS::CloudWatch::Alarm"))
        .isNotEmpty()
        .allSatisfy(
            (id, alarm) -> {
              assertThat(runbook).contains("`" + id + "`");
              assertThat(Template.target(alarm.at("/AlarmActions/0"))).isEqualTo("AlarmTopic");
            });
  }

  @Test
  void everyConsumedQueueOutlastsSixTimeoutsAndHasAWatchedDeadLetterQueue() {
    Map<String, JsonNode> queues = template.resources("AWS::SQS::Queue");
    for (FunctionSpec function : template.functions()) {
      for (JsonNode mapping : function.events("SQS").values()) {
        JsonNode queue = queues.get(Template.target(mapping.path("Queue")));
        String deadLetters = Template.target(queue.at("/RedrivePolicy/deadLetterTargetArn"));

        assertThat(mapping.path("FunctionResponseTypes"))
            .map(JsonNode::asText)
            .containsExactly("ReportBatchItemFailures");
        assertThat(queue.path("VisibilityTimeout").asLong())
            .isGreaterThanOrEqualTo(6 * function.timeout().toSeconds());
        assertThat(queues.get(deadLetters).path("MessageRetentionPeriod").asLong())
            .isGreaterThan(queue.path("MessageRetentionPeriod").asLong());
        assertThat(template.resources("AWS::CloudWatch::Alarm")).containsKey(deadLetters + "Alarm");
      }
    }
  }

  @Test
  void noFunctionIsIdleLongEnoughToLoseItsSnapshot() {
    assertThat(template.functions())
        .allSatisfy(
            function ->
                assertThat(function.events("ScheduleV2").values())
                    .as(function.id())
                    .map(schedule -> schedule.path("ScheduleExpression").asText())
                    .anyMatch(rate -> rate.matches("rate\\((\\d+ minutes|1 hour|[1-6] days?)\\)")));
  }

  @Test
  void everyQueueAndFunctionThatStopsWithoutAnErrorRaisesAnAlarm() {
    Map<String, JsonNode> alarms = template.resources("AWS::CloudWatch::Alarm");
    List<String> watched =
        alarms.values().stream()
            .filter(alarm -> alarm.path("Namespace").asText().equals("AWS/SQS"))
            .map(alarm -> Template.target(alarm.at("/Dimensions/0/Value")))
            .toList();

    assertThat(watched).containsAll(template.resources("AWS::SQS::Queue").keySet());
    assertThat(alarms.values())
        .filteredOn(alarm -> alarm.path("MetricName").asText().equals("Throttles"))
        .map(alarm -> Template.target(alarm.at("/Dimensions/0/Value")))
        .containsExactlyInAnyOrderElementsOf(
            template.functions().stream().map(FunctionSpec::id).toList());
  }

  @Test
  void everyScheduleThatDoesWorkHasAnAlarmForItsSilence() {
    assertThat(template.resources("AWS::CloudWatch::Alarm").values())
        .filteredOn(alarm -> alarm.path("TreatMissingData").asText().equals("breaching"))
        .hasSameSizeAs(
            template.functions().stream()
                .flatMap(function -> function.events("ScheduleV2").keySet().stream())
                .filter(name -> !name.equals("KeepAwake"))
                .toList());
  }

  @Test
  void theDashboardIsJson() {
    String body =
        template
            .resources("AWS::CloudWatch::Dashboard")
            .get("Dashboard")
            .at("/DashboardBody/Sub")
            .asText();

    assertThat(Json.tree(body.getBytes(UTF_8)).path("widgets"))
        .isNotEmpty()
        .allMatch(widget -> !widget.at("/properties/metrics").isEmpty());
  }

  @Test
  void theCustomerFileInTheDocsIsValid() throws IOException {
    String page = Files.readString(Template.home().resolve("docs/customer-file.md"));

    assertThat(
            CustomerFile.parse(page.split("```yaml\n", 2)[1].split("```", 2)[0])
                .customer()
                .destinations())
        .hasSize(1);
  }
}
