package dev.xsr.aws;

import dev.xsr.aws.dynamo.DynamoEventLog;
import dev.xsr.aws.dynamo.DynamoStateStore;
import dev.xsr.aws.lambda.EmbeddedMetrics;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.aws.secrets.FileSecretStore;
import dev.xsr.aws.secrets.InlineSecretStore;
import dev.xsr.aws.secrets.SsmSecretStore;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Standing;
import dev.xsr.core.customers.Standings;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.SecretChanges;
import dev.xsr.core.secrets.SecretStore;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.ssm.SsmClient;

/**
 * Everything outside the process that the logic uses. Handlers and commands wire their use cases
 * from this. Nothing here calls AWS until it is used. Thread-safe.
 */
public final class Services {
  /** How long a running function may go on with old settings or an old secret. */
  public static final Duration CACHE_LIFETIME = Duration.ofSeconds(30);

  /** Parameter Store allows 40 reads a second, and {@link SecretChanges} ends this sooner. */
  private static final Duration SECRET_LIFETIME = Duration.ofMinutes(5);

  /** How old a secret may get while it cannot be read again. */
  private static final Duration SECRET_FALLBACK = Duration.ofHours(1);

  private static final int SECRETS_HELD = 30_000;

  private static final Pattern QUEUE_VARIABLE = Pattern.compile("XSR_QUEUE_(\\w+)");

  private final Environment environment;
  private final Clock clock;
  private final Clients clients;
  private final Metrics metrics;
  private final Lazy<SqsClient> sqs;
  private final Lazy<DynamoDbClient> dynamoDb;
  private final Lazy<SsmClient> ssm;
  private final Lazy<SecretStore> secretStore = new Lazy<>(this::secretStore);
  private final Cache<String, Optional<Versioned<CustomerFile>>> settingsCache;
  private final Cache<String, Optional<Secret>> secretsCache;
  private final Cache<Key, Map<String, Long>> changesCache;
  private final Cache<String, Standing> standingsCache;

  /** Services as the process's own variables describe them: what Lambda uses. */
  public Services() {
    this(new Environment(System.getenv()), Clock.systemUTC());
  }

  public Services(Environment environment, Clock clock) {
    this.environment = environment;
    this.clock = clock;
    this.clients = new Clients(environment);
    this.metrics =
        environment.find("XSR_METRICS").filter("off"::equals).isPresent()
            ? Metrics.NONE
            : new EmbeddedMetrics(environment.get("XSR_STACK"), clock);
    this.sqs = new Lazy<>(() -> clients.build(SqsClient.builder(), "SQS"));
    this.dynamoDb = new Lazy<>(() -> clients.build(DynamoDbClient.builder(), "DYNAMODB"));
    this.ssm = new Lazy<>(() -> clients.build(SsmClient.builder(), "SSM"));
    this.settingsCache = new Cache<>(clock, CACHE_LIFETIME);
    this.standingsCache = new Cache<>(clock, CACHE_LIFETIME);
    this.secretsCache = new Cache<>(clock, SECRET_LIFETIME, SECRET_FALLBACK, SECRETS_HELD);
    this.changesCache = new Cache<>(clock, CACHE_LIFETIME, SECRET_FALLBACK, 1);
  }

  public Environment environment() {
    return environment;
  }

  public Clock clock() {
    return clock;
  }

  public Clients clients() {
    return clients;
  }

  public Metrics metrics() {
    return metrics;
  }

  public SqsClient sqs() {
    return sqs.get();
  }

  public DynamoDbClient dynamoDb() {
    return dynamoDb.get();
  }

  public EventLog events() {
    return new DynamoEventLog(dynamoDb, environment.get("XSR_EVENTS_TABLE"));
  }

  public StateStore state() {
    return new DynamoStateStore(dynamoDb, environment.get("XSR_STATE_TABLE"), clock);
  }

  public Customers customers() {
    return new Customers(state(), settingsCache, new Standings(state(), standingsCache, clock));
  }

  public Secrets secrets() {
    return new Secrets(
        secretStore.get(), new SecretChanges(state(), changesCache), secretsCache, clock);
  }

  /** The queue that {@code XSR_QUEUE_<NAME>} names, with its {@code XSR_DLQ_<NAME>}. */
  public SqsQueue queue(String name) {
    String suffix = name.toUpperCase(Locale.ROOT);
    return new SqsQueue(
        sqs,
        name,
        environment.get("XSR_QUEUE_" + suffix),
        environment.get("XSR_DLQ_" + suffix),
        this::state);
  }

  /** Every queue of the stack, in order of name. */
  public List<SqsQueue> queues() {
    return environment.variables().keySet().stream()
        .sorted()
        .map(QUEUE_VARIABLE::matcher)
        .filter(Matcher::matches)
        .map(found -> queue(found.group(1).toLowerCase(Locale.ROOT)))
        .toList();
  }

  /** Whether this is the local stack, which must never call AWS itself. */
  public boolean isLocal() {
    return environment.find("XSR_LOCAL").isPresent();
  }

  /** Builds the clients ahead of their first use. That makes no call and fetches no credentials. */
  public void buildClients() {
    var unused = List.of(sqs.get(), dynamoDb.get(), ssm.get());
  }

  /** Drops cached settings and secrets, so that a change holds at once. */
  public void forgetCached() {
    settingsCache.clear();
    secretsCache.clear();
    changesCache.clear();
    standingsCache.clear();
  }

  private SecretStore secretStore() {
    return environment
        .find("XSR_INLINE_SECRETS")
        .<SecretStore>map(InlineSecretStore::new)
        .or(() -> environment.find("XSR_SECRETS_DIR").map(Path::of).map(FileSecretStore::new))
        .orElseGet(() -> new SsmSecretStore(ssm, environment.get("XSR_STACK")));
  }
}
