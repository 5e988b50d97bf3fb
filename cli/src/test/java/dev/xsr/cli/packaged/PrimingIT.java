package dev.xsr.cli.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.FaultProxy;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrimingIT {
  @ParameterizedTest
  @ValueSource(strings = {"WebhookFunction", "ClassifierFunction", "DrainerFunction"})
  void primingRehearsesWithoutCallingTheRealServicesOrEmittingAMetric(String id, @TempDir Path temp)
      throws IOException {
    FunctionSpec function = Template.read().function(id);
    try (FaultProxy proxy = new FaultProxy();
        RuntimeClient runtime =
            new RuntimeClient(
                function,
                proxy
                    .services()
                    .environment()
                    .with("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start")
                    .variables(),
                temp.resolve("log"))) {
      runtime.awaitSnapshot();

      assertThat(proxy.calls).isEmpty();
      assertThat(runtime.log())
          .contains("primed")
          .doesNotContain("_aws", "customer_id", "cold_start", "\"WARN\"", "\"ERROR\"");
    }
  }
}
