import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import obsidianmd from "eslint-plugin-obsidianmd";
import globals from "globals";

const DOM_GLOBALS = [
  "window",
  "document",
  "activeWindow",
  "activeDocument",
  "navigator",
  "createEl",
  "createDiv",
  "createSpan",
];
const NAMES = [
  "Inkmark",
  "Obsidian",
  "Markdown",
  "Dataview",
  "Live Preview",
  "Reading view",
  "Source mode",
  "Claude",
  "OpenAI",
];
const REPLACED = ["Annotation Manager", "Regex Mark", "Concrete", "Note UID Generator", "AI Annotate"];

export default defineConfig(
  { ignores: ["main.js", "dist/", "release/", "test-results/"] },
  {
    files: ["src/**/*.ts"],
    extends: [obsidianmd.configs.recommended.filter((config) => !config.files?.includes("package.json"))],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
      globals: { PARSER_VERSION: "readonly" },
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: ":matches(PropertyDefinition, MethodDefinition[kind!=constructor])[accessibility=private]",
          message: "Use #name: it cannot override an undocumented member of Obsidian's classes.",
        },
      ],
      "obsidianmd/ui/sentence-case": [
        "error",
        {
          brands: [...NAMES, ...REPLACED, "NanoID", "Snowflake", "Ollama", "LM Studio"],
          acronyms: ["AI", "CLI", "CSS", "CSV", "HTML", "HTTP", "JSON", "URL", "UUID", "ULID", "API", "YAML"],
        },
      ],
    },
  },
  {
    files: ["src/core/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^(obsidian|@codemirror/view|node:.*)$|/(features|render|settings|ui|vault|cli)/",
              message: "core/ is pure.",
            },
          ],
        },
      ],
      "no-restricted-globals": ["error", ...DOM_GLOBALS],
    },
  },
  {
    files: ["src/features/*/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^\\.\\./[\\w-]+/|^\\.\\./(?!core$|feature$|\\.\\./)",
              message: "Features use the core, never each other.",
            },
          ],
        },
      ],
    },
  },
  {
    // The command line is a Node program, not part of the plugin.
    files: ["src/cli/**/*.ts"],
    languageOptions: { globals: { ...globals.node, NodeJS: "readonly" } },
    rules: { "obsidianmd/no-nodejs-modules": "off", "obsidianmd/hardcoded-config-path": "off" },
  },
  {
    files: ["**/*.{js,mjs}"],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    // What the stand-in host puts on the page.
    files: ["tests/**/*.{js,mjs}"],
    languageOptions: {
      globals: Object.fromEntries(
        [
          "app",
          "host",
          "createEl",
          "createDiv",
          "createSpan",
          "createSvg",
          "createFragment",
          "activeWindow",
          "activeDocument",
          "sleep",
        ].map((name) => [name, "readonly"]),
      ),
    },
  },
);
