import javascript from "@eslint/js";
import typescript from "typescript-eslint";

const asText = "Users' text must stay text: build elements, and never parse HTML.";

export default typescript.config({
  files: ["**/*.{ts,tsx}"],
  extends: [javascript.configs.recommended, typescript.configs.strictTypeChecked],
  languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
  rules: {
    eqeqeq: "error",
    "no-restricted-syntax": [
      "error",
      { selector: "Identifier[name=/^((inner|outer|insertAdjacent)HTML|dangerouslySetInnerHTML)$/]", message: asText },
      { selector: "JSXIdentifier[name='dangerouslySetInnerHTML']", message: asText },
    ],
    "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    "@typescript-eslint/no-floating-promises": [
      "error",
      { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
    ],
  },
});
