package dev.xsr.aws.secrets;

import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.SecretStore;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import software.amazon.awssdk.services.ssm.SsmClient;
import software.amazon.awssdk.services.ssm.model.Parameter;
import software.amazon.awssdk.services.ssm.model.ParameterNotFoundException;
import software.amazon.awssdk.services.ssm.model.ParameterType;

/** Secrets as SecureString parameters at {@code /xsr/STACK/CUSTOMER/NAME}. */
public final class SsmSecretStore implements SecretStore {
  private final Supplier<SsmClient> client;
  private final String stack;

  public SsmSecretStore(Supplier<SsmClient> client, String stack) {
    this.client = client;
    this.stack = stack;
  }

  @Override
  public Optional<Secret> read(String customerId, String name) {
    String path = path(customerId, name);
    try {
      return Optional.of(
          StoredSecret.decode(
              client
                  .get()
                  .getParameter(get -> get.name(path).withDecryption(true))
                  .parameter()
                  .value(),
              path));
    } catch (ParameterNotFoundException e) {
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

  private String path(String customerId, String name) {
    return "/xsr/" + stack + "/" + customerId + "/" + name;
  }
}
