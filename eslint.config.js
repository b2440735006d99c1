import js from "@eslint/js";
import prettier from "eslint-config-prettier";
import vue from "eslint-plugin-vue";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["out", "release", "*-output", "test-results", "playwright-report", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs["flat/recommended"],
  prettier,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error", "no-eval": "error", "no-new-func": "error", "vue/no-v-html": "error" },
  },
  {
    files: ["src/renderer/**/*.{ts,vue}", "test/desktop/**/*.ts"],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  {
    files: ["{src,scripts,bench}/**/*.{ts,vue}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    // AssemblyScript has no `import type`, and its 64-bit literals are exact.
    files: ["src/**/assembly/**"],
    rules: { "@typescript-eslint/consistent-type-imports": "off", "no-loss-of-precision": "off" },
  },
);
