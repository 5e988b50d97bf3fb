import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", ".xsr/", ".aws-sam/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      // A post must never become markup. The page's policy refuses these too, but only when they run.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
      "no-restricted-imports": ["error", { patterns: ["lit-html/directives/unsafe-*"] }],
    },
  },
  { ignores: ["functions/api/**"], languageOptions: { globals: globals.node } },
  { files: ["functions/api/**/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["functions/api/**/{pages,parts}/**/*.js"],
    rules: {
      "no-restricted-syntax": [
        "error",
        ...["Program", "ExportNamedDeclaration > FunctionDeclaration > BlockStatement"].map(
          (scope) => ({
            selector: `${scope} > VariableDeclaration[kind="let"]`,
            message: "Keep state in a Signal or a Task, so that the screen follows it.",
          }),
        ),
      ],
    },
  },
];
