package dev.xsr.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleTest {
  @Test
  void eachModuleComesOnceAndAfterThoseThatItImports() {
    Bundle bundle =
        bundle(
            Map.of(
                "/app.js", "import { b } from \"./parts/b.js\";\nimport { a } from \"./a.js\";",
                "/parts/b.js", "import { a } from \"../a.js\";\nexport const b = a;",
                "/a.js", "export const a = 1;"));

    assertThat(bundle.paths()).containsExactly("/a.js", "/parts/b.js", "/app.js");
    assertThat(bundle.script())
        .containsOnlyOnce("const a = 1;")
        .contains("const { a } = $modules.get(\"/a.js\");\nconst b = a;\nreturn {b};");
  }

  @Test
  void declaredListedAndDefaultExportsAreReturnedAndImportsMayBeRenamed() {
    String script =
        bundle(
                Map.of(
                    "/app.js",
                    "import first from \"./a.js\";\nimport {\n  $go as run,\n} from \"./a.js\";",
                    "/a.js",
                    "export class A {}\nexport async function $go() {}\nlet t;export{t as default};"))
            .script();

    assertThat(script)
        .contains("return {A, $go, default:t};", "const {default: first} =", "$go: run")
        .doesNotContain("import", "export");
  }

  @Test
  void sheetsAreKeptApartOnceEachInTheOrderMet() {
    Bundle bundle =
        bundle(
            Map.of(
                "/app.js", "import \"./z.css\";\nimport \"./a.js\";\nimport \"./a.css\";",
                "/a.js", "import \"./m.css\";\nimport \"./z.css\";",
                "/z.css", "z{}",
                "/m.css", "m{}",
                "/a.css", "a{}"));

    assertThat(bundle.styles()).isEqualTo("z{}\nm{}\na{}");
    assertThat(bundle.script()).doesNotContain(".css");
  }

  @Test
  void noTextCanEndTheScriptElementOrAskForASourceMap() {
    String source = "f('</script>', '</SCRIPT>', '<!--');\n//# sourceMappingURL=app.js.map";

    assertThat(bundle(Map.of("/app.js", source)).script())
        .contains("f('<\\/script>', '<\\/SCRIPT>', '\\x3C!--');")
        .doesNotContain("sourceMappingURL");
  }

  @Test
  void aCycleIsRefusedByName() {
    Map<String, String> files =
        Map.of("/app.js", "import \"./a.js\";", "/a.js", "import \"./app.js\";");

    assertThatThrownBy(() -> bundle(files)).hasMessageContaining("/app.js imports itself");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export let changing = 1;",
        "export default 1;",
        "export * from \"./a.js\";",
        "import * as all from \"./a.js\";"
      })
  void whatWouldNotWorkAsAFunctionIsRefusedByName(String line) {
    assertThatThrownBy(() -> bundle(Map.of("/app.js", line)))
        .hasMessage("/app.js cannot be bundled at: " + line);
  }

  private static Bundle bundle(Map<String, String> files) {
    return new Bundle("/app.js", files::get);
  }
}
