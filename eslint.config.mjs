import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import importBoundaries from "./scripts/lint/import-boundaries.mjs";

export default typescript.config(
  { ignores: ["dist", "out", "examples", ".vscode-test", "test/**/fixtures"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    plugins: { local: { rules: { "import-boundaries": importBoundaries } } },
    rules: {
      "local/import-boundaries": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
);
