package dev.xsr.cli.testing;

import com.amazonaws.services.lambda.runtime.Context;
import dev.xsr.aws.lambda.InvocationContext;
import java.time.Duration;
import java.util.function.IntSupplier;

/** Lambda contexts whose deadline the test decides. */
public final class Contexts {
  private Contexts() {}

  public static Context of(String function, IntSupplier remainingMillis) {
    Context usual = new InvocationContext(function, 1024, Duration.ZERO);
    return (Context)
        java.lang.reflect.Proxy.newProxyInstance(
            Context.class.getClassLoader(),
            new Class<?>[] {Context.class},
            (proxy, method, args) ->
                method.getName().equals("getRemainingTimeInMillis")
                    ? remainingMillis.getAsInt()
                    : method.invoke(usual, args));
  }
}
