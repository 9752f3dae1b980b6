import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

/** The folders of src/. Each imports only from those before it. */
const LAYERS = [
  "text",
  "numerics",
  "models",
  "catalog",
  "language",
  "code",
  "market",
  "views",
  "jobs",
  "vscode",
  "cli",
  "library",
];
const WITH_NODE = ["jobs", "vscode", "cli"];
/** What would not bundle for a browser, or would drag an editor into the command. */
const ALSO_BARRED = { cli: ["vscode"], library: WITH_NODE };

const NO_VSCODE = { regex: "^vscode$", message: "Only vscode/ and the two entries import vscode." };
const NO_NODE = {
  regex: `^(node:|(${builtinModules.join("|")})$)`,
  message: "This code must run in a browser too.",
};
const NO_PAGE = { regex: "^(\\.\\./)+(webview|scripts|test)/", message: "src/ imports only from src/." };

const EXTENSIONS = [".ts", ".tsx"];

const restrict = (files, patterns) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

function layer(folder, index) {
  const barred = [...LAYERS.slice(index + 1), ...(ALSO_BARRED[folder] ?? []), "extension", "browser"];
  const depths = [0, 1, 2, 3, 4];
  return depths.map((depth) =>
    restrict(
      [`src/${folder}/${"*/".repeat(depth)}*`],
      [
        {
          regex: `^(\\.\\./){${depth + 1}}(${barred.join("|")})(/|$)`,
          message: `Imports point one way: ${LAYERS.join(" ← ")}.`,
        },
        NO_PAGE,
        ...(folder === "vscode" ? [] : [NO_VSCODE]),
        ...(WITH_NODE.includes(folder) ? [] : [NO_NODE]),
      ],
    ),
  );
}

export default defineConfig(
  globalIgnores(["dist", ".cache", ".vscode-test", "examples", "test/data", "**/*.generated*.ts"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"] } },
  {
    files: ["{src,webview,scripts,bench}/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ["tsconfig.json", "webview/tsconfig.json", "scripts/tsconfig.json"],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    // CommonJS that Node runs as it is. tsc checks its names.
    files: ["esbuild.js", "scripts/bootstrap.js"],
    rules: { "@typescript-eslint/no-require-imports": "off", "no-undef": "off" },
  },
  LAYERS.flatMap(layer),
  {
    files: ["{src,webview}/**/*.{ts,tsx}"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": EXTENSIONS,
      "import-x/parsers": { "@typescript-eslint/parser": EXTENSIONS },
      "import-x/resolver-next": [createNodeResolver({ extensions: EXTENSIONS })],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  restrict(
    ["webview/**"],
    [
      {
        regex: "^(\\.\\./)+src(?!/views/protocol(/|$))",
        message: "The page imports only the protocol from src/.",
      },
      NO_VSCODE,
      NO_NODE,
    ],
  ),
);
