package dev.xsr.cli.local;

import com.typesafe.config.ConfigFactory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.elasticmq.server.ElasticMQServer;
import org.elasticmq.server.config.ElasticMQServerConfig;

/** ElasticMQ in this JVM, with its messages in an H2 file. */
final class LocalSqs implements Closeable {
  private final String endpoint;
  private final Runnable stop;

  LocalSqs(Path folder, int preferredPort) throws IOException {
    if (folder.toString().contains(";")) {
      throw new IllegalArgumentException(
          "the data folder's path must not hold a ';', which the queues' storage cannot take");
    }
    int port = Loopback.freePort(preferredPort);
    Map<String, Object> settings = new HashMap<>();
    settings.put("node-address.host", Loopback.HOST);
    settings.put("node-address.port", port);
    settings.put("rest-sqs.bind-hostname", Loopback.HOST);
    settings.put("rest-sqs.bind-port", port);
    // Its strict limits stop a message at 256 KiB, where SQS takes 1 MiB.
    settings.put("rest-sqs.sqs-limits", "relaxed");
    settings.put("rest-stats.enabled", false);
    settings.put("aws.region", "us-east-1");
    settings.put("messages-storage.enabled", true);
    // Without WRITE_DELAY=0, kill -9 loses acknowledged messages. Without RETENTION_TIME=0, the
    // file keeps 45 seconds of every write.
    settings.put(
        "messages-storage.uri",
        "jdbc:h2:"
            + folder.resolve("messages")
            + ";WRITE_DELAY=0;RETENTION_TIME=0;DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=-1;TRACE_LEVEL_FILE=0");
    // The stack stops its parts in order, so the actors must not stop themselves on Ctrl-C.
    System.setProperty("pekko.coordinated-shutdown.run-by-jvm-shutdown-hook", "off");
    System.setProperty("pekko.jvm-shutdown-hooks", "off");
    ConfigFactory.invalidateCaches();
    var running =
        new ElasticMQServer(
                new ElasticMQServerConfig(
                    ConfigFactory.parseMap(settings).withFallback(ConfigFactory.load())))
            .start();
    stop = running::apply;
    endpoint = Loopback.url(port);
  }

  String endpoint() {
    return endpoint;
  }

  @Override
  public void close() {
    stop.run();
  }
}
