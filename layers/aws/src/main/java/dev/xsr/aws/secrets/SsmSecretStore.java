package dev.xsr.aws.secrets;

import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.SecretStore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import software.amazon.awssdk.services.ssm.SsmClient;
import software.amazon.awssdk.services.ssm.model.Parameter;
import software.amazon.awssdk.services.ssm.model.ParameterNotFoundException;
import software.amazon.awssdk.services.ssm.model.ParameterType;

/** Secrets as SecureString parameters at {@code /xsr/STACK/CUSTOMER/NAME}. */
public final class SsmSecretStore implements SecretStore {
  private final Supplier<SsmClient> client;
  private final String stack;
  private final Map<String, Decrypted> decrypted = new ConcurrentHashMap<>();

  private record Decrypted(String revision, Secret secret) {}

  public SsmSecretStore(Supplier<SsmClient> client, String stack) {
    this.client = client;
    this.stack = stack;
  }

  @Override
  public Optional<Secret> read(String customerId, String name) {
    String path = path(customerId, name);
    try {
      // KMS bills each decrypting read. A plain one is free, and tells if anything has changed.
      Decrypted known = decrypted.get(path);
      if (known != null && known.revision().equals(revision(get(path, false)))) {
        return Optional.of(known.secret());
      }
      Parameter parameter = get(path, true);
      Secret secret = StoredSecret.decode(parameter.value(), path);
      if (parameter.version() != null) {
        decrypted.put(path, new Decrypted(revision(parameter), secret));
      }
      return Optional.of(secret);
    } catch (ParameterNotFoundException e) {
      decrypted.remove(path);
      return Optional.empty();
    }
  }

  @Override
  public void write(String customerId, String name, Secret secret) {
    client
        .get()
        .putParameter(
            put ->
                put.name(path(customerId, name))
                    .type(ParameterType.SECURE_STRING)
                    .value(StoredSecret.encode(secret))
                    .overwrite(true));
  }

  @Override
  public void deleteAll(String customerId) {
    // All are listed first, since deleting between pages could make the listing skip some.
    List<Parameter> all =
        client.get().getParametersByPathPaginator(get -> get.path(path(customerId, ""))).stream()
            .flatMap(page -> page.parameters().stream())
            .toList();
    all.forEach(each -> client.get().deleteParameters(delete -> delete.names(each.name())));
  }

  private Parameter get(String path, boolean decrypt) {
    return client.get().getParameter(get -> get.name(path).withDecryption(decrypt)).parameter();
  }

  // A parameter that is deleted and made again starts at version 1.
  private static String revision(Parameter parameter) {
    return parameter.version() + "@" + parameter.lastModifiedDate();
  }

  private String path(String customerId, String name) {
    return "/xsr/" + stack + "/" + customerId + "/" + name;
  }
}
