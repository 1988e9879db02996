import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import imports from "eslint-plugin-import-x";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

const TESTS = ["**/*.test.ts", "test/**", "e2e/**"];
const NODE_GLOBALS = { process: "readonly", console: "readonly", URL: "readonly" };

/** Imports run one way: app → components → rules, and app → server → db → rules. */
const restrict = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});
const layers = (names, more = {}) => ({
  regex: `^(@/|(\\.\\./)+)(${names})(/|$)`,
  message: "Imports run one way. See docs/architecture.md.",
  ...more,
});
const CAPABILITIES =
  "academics|access|awards|cash|cod|common-record|conflicts|demo|enrollment|files|formats|history|jobs|mail|outgoing|overpayments|pell|platform|reports|screening|students|transfers|web|work-study|worker";
const throughIndex = {
  regex: `^(@/server/|(\\.\\./)+)(${CAPABILITIES})/|^@/db/`,
  message: "Reach another capability through its index.",
};

export default defineConfig(
  { ignores: [".next", "dist", "next-env.d.ts", "test-results", "playwright-report"] },
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: NODE_GLOBALS } },
  {
    files: ["**/*.ts", "**/*.tsx"],
    extends: [ts.configs.recommended],
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      eqeqeq: ["error", "smart"],
    },
  },
  {
    files: ["**/*.ts", "**/*.tsx"],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": imports },
    settings: {
      "import-x/resolver-next": [createTypeScriptImportResolver()],
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts", ".tsx"] },
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
    },
  },
  {
    // A table's or a layout's type is inferred from its declaration, so that it is stated once.
    files: ["db/schema/**", "server/formats/**/layout.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": "off" },
  },
  {
    files: ["rules/**", "db/**", "server/**", "app/**"],
    ignores: [...TESTS, "server/platform/clock.ts", "**/*.svg", "**/*.css", "db/migrations/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
          message: "The clock is passed in.",
        },
      ],
    },
  },
  {
    files: ["app/**/*.tsx", "components/**/*.ts", "components/**/*.tsx"],
    extends: [hooks.configs.flat.recommended],
  },
  restrict(["rules/**/*.ts"], layers("app|components|server|db"), {
    regex: "^node:",
    message: "Rules run in the browser too.",
  }),
  restrict(["db/**/*.ts"], layers("app|components|server")),
  restrict(["server/**/*.ts"], layers("app|components"), throughIndex),
  restrict(["server/formats/**/*.ts"], layers("app|components|db"), throughIndex),
  // From a format's folder, `../cod/` is the format of that name and not the capability.
  restrict(["server/formats/*/*.ts"], layers("app|components|db"), {
    ...throughIndex,
    regex: `^(?!\\.\\./cod/)(${throughIndex.regex})`,
  }),
  restrict(
    ["components/**/*.ts", "components/**/*.tsx"],
    layers("app|db"),
    layers("server", { allowTypeImports: true }),
  ),
  restrict(["app/**/*.ts", "app/**/*.tsx"], layers("db"), throughIndex),
);
