package dev.xsr.aws.secrets;

import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.SecretStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** The local stack's secrets: one private file each, so that two writers never lose one. */
public final class FileSecretStore implements SecretStore {
  private final Path folder;

  public FileSecretStore(Path folder) {
    this.folder = folder;
  }

  @Override
  public Optional<Secret> read(String customerId, String name) {
    Path file = folder.resolve(customerId).resolve(name);
    try {
      return Optional.of(StoredSecret.decode(Files.readString(file), file.toString()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }

  @Override
  public void deleteAll(String customerId) {
    PrivateFiles.deleteFolder(folder.resolve(customerId));
  }

  @Override
  public void write(String customerId, String name, Secret secret) {
    PrivateFiles.write(folder.resolve(customerId).resolve(name), StoredSecret.encode(secret));
  }
}
