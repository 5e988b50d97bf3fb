package dev.xsr.aws.priming;

import com.amazonaws.services.lambda.runtime.Context;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.InvocationContext;
import dev.xsr.core.Internal;
import dev.xsr.core.reading.Reader;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import javax.net.ssl.HttpsURLConnection;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.crac.Core;
import org.crac.Resource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/**
 * Loads and links a function's code before the snapshot, by rehearsing its work on services of
 * their own whose every call goes to a {@link StandIn}. The real services only build their clients,
 * so nothing is written, and the snapshot holds no id, secret, credential or connection.
 */
public final class Priming implements Resource {
  /** The customer of every rehearsal. It has a source of the same name, whose secret is too. */
  public static final String NAME = "priming";

  private static final Logger LOG = LoggerFactory.getLogger(Priming.class);

  /** CRaC holds its resources weakly. */
  private static final List<Priming> REGISTERED = new CopyOnWriteArrayList<>();

  private final Services services;
  private final BiConsumer<Services, Context> rehearsal;

  private Priming(Services services, BiConsumer<Services, Context> rehearsal) {
    this.services = services;
    this.rehearsal = rehearsal;
  }

  /** Services for Lambda, with settings, secrets, the event log and a queue primed. */
  public static Services services() {
    return services(Priming::rehearseBasics);
  }

  /** The same, for a function that reads posts on request: the encoder is primed too. */
  @Internal
  public static Services servicesWithReader() {
    return services(
        (standIns, context) -> {
          rehearseBasics(standIns, context);
          Reader.prime();
        });
  }

  private static void rehearseBasics(Services standIns, Context context) {
    PowertoolsLogging.withLogging(
        context,
        () -> {
          standIns.customers().find(NAME);
          standIns.secrets().find(NAME, NAME);
          standIns.events().history(NAME, "1");
          standIns
              .queue("matches")
              .send(Arrival.of(NAME, NAME, NAME, Instant.EPOCH, new Item.Ignored(NAME)));
          return NAME;
        });
  }

  /**
   * Services for Lambda, primed by {@code rehearsal}: the function's own work, on the services
   * given.
   */
  public static Services services(BiConsumer<Services, Context> rehearsal) {
    Priming priming = new Priming(new Services(), rehearsal);
    REGISTERED.add(priming);
    Core.getGlobalContext().register(priming);
    return priming.services;
  }

  @Override
  public void beforeCheckpoint(org.crac.Context<? extends Resource> unused) {
    try (StandIn standIn = new StandIn()) {
      Environment environment =
          services
              .environment()
              .with("XSR_SQS_ENDPOINT", standIn.url())
              .with("XSR_DYNAMODB_ENDPOINT", standIn.url())
              .with("XSR_SSM_ENDPOINT", standIn.url())
              .with("XSR_SECRETS_DIR", "")
              .with("XSR_INLINE_SECRETS", "")
              // Nobody waits for these calls, and the first loads most of the SDK.
              .with("XSR_CALL_SECONDS", "60")
              .with("XSR_METRICS", "off");
      rehearseQuietly(new Services(environment, services.clock()));
      services.buildClients();
      HttpsURLConnection.getDefaultSSLSocketFactory(); // Reads the trust store.
      LOG.info("primed");
    } catch (IOException | RuntimeException e) {
      LOG.warn("priming failed, so the first request will be slow", e);
    }
  }

  // Its lines would tell of a customer and a post that do not exist.
  private void rehearseQuietly(Services standIns) {
    Level level = LogManager.getRootLogger().getLevel();
    Configurator.setRootLevel(Level.WARN);
    try {
      rehearsal.accept(standIns, new InvocationContext(NAME, 0, Duration.ofMinutes(1)));
    } finally {
      Configurator.setRootLevel(level);
    }
  }

  @Override
  public void afterRestore(org.crac.Context<? extends Resource> unused) {
    // The real services were never used, so there is nothing to forget.
  }
}
