import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import obsidianmd from "eslint-plugin-obsidianmd";
import globals from "globals";

const root = import.meta.dirname;

/** No Obsidian and no DOM: this code also runs in Node. The direction of imports is in .dependency-cruiser.mjs. */
const PURE = ["src/core/**/*.ts", "src/i18n/**/*.ts", "src/features/*/model/**/*.ts"];

/** The files that put the plugin together, and so see every service. */
const COMPOSITION = ["src/main.ts", "src/services/{services,feature,switchboard,settings-tab}.ts"];

const OBSIDIAN_GLOBALS = [
  "app",
  "activeWindow",
  "activeDocument",
  "createEl",
  "createDiv",
  "createSpan",
  "createSvg",
  "createFragment",
  "sleep",
];
const DOM_GLOBALS = [
  ...Object.keys(globals.browser).filter((name) => !(name in globals["shared-node-browser"])),
  ...["navigator", "localStorage", "sessionStorage", "fetch"],
  ...OBSIDIAN_GLOBALS,
];

const PLAIN_CODE = [
  {
    selector: "ObjectExpression > Property[key.name=/^(from|to)$/][value.name='Infinity']",
    message: "One range that holds Infinity makes V8 store every range's offsets as floats. Use the text's length",
  },
  {
    selector: ":matches(PropertyDefinition, MethodDefinition[kind!=constructor])[accessibility=private]",
    message: "Use #name: it cannot override an undocumented member of Obsidian's classes.",
  },
  {
    selector: "ForStatement > SequenceExpression",
    message: "Give each step a statement of its own.",
  },
  {
    selector:
      ":matches(AssignmentExpression, UpdateExpression):not(ExpressionStatement > *, ForStatement > .init, ForStatement > .update)",
    message: "Give this assignment a statement of its own.",
  },
  {
    selector: "ReturnStatement > UnaryExpression[operator=void]",
    message: "Write the call and the return as two statements.",
  },
  {
    selector: "UnaryExpression[operator=void] > :matches(LogicalExpression, ConditionalExpression)",
    message: "Write an if statement.",
  },
  {
    selector: "TSTupleType > :not(TSNamedTupleMember, TSRestType), TSTupleType > TSRestType > :not(TSNamedTupleMember)",
    message: "Label each member of a tuple, as in [from: number, to: number].",
  },
];

const WHOLE_SERVICES = [
  {
    selector: [
      "TSTypeReference[typeName.name=Services]:not(TSIndexedAccessType > .objectType, TSTypeOperator > *)",
      "TSTypeReference[typeName.name=Needs] TSTypeOperator > TSTypeReference[typeName.name=Services]",
      "ImportSpecifier[imported.name=Services][local.name!=Services]",
    ].join(", "),
    message: 'Name the services that this needs, as in Needs<"app" | "settings">.',
  },
];

const DOM_TYPES = {
  selector:
    "TSTypeReference[typeName.name=/^((HTML|SVG)\\w*Element|Element|Document|DocumentFragment|Window|(Mouse|Keyboard|Pointer)Event)$/]",
  message: "This folder is pure, so it has no use for the DOM's types.",
};

/** Calls and properties whose text reaches the user. */
const SHOWN_ARGUMENTS = [
  "NewExpression[callee.name=Notice] > .arguments:first-child",
  "CallExpression[callee.property.name=/^(set(Title|Name|Desc|Text|ButtonText|Tooltip|Placeholder|Message)|appendText)$/] > .arguments:first-child",
  "CallExpression[callee.name=setTooltip] > .arguments:nth-child(2)",
  "Property[key.name=/^(refused|desc|placeholder|heading|tooltip|emptyState)$/] > .value",
  "Property[key.value=aria-label] > .value",
  "CallExpression[callee.property.name=addCommand] > ObjectExpression > Property[key.name=name] > .value",
  "CallExpression[callee.property.name=/^create(El|Div|Span)$/] > ObjectExpression > Property[key.name=text] > .value",
].join(", ");

/** A capitalised word, or two words in a row. Samples of syntax, such as `vars` or `#ff0`, have neither. */
const ENGLISH = "/^[A-Z][a-z]+\\b|[a-z]{2} [a-z]{2}/";
const shownText = (node) =>
  `:matches(${SHOWN_ARGUMENTS})${node}, :matches(${SHOWN_ARGUMENTS}):matches(ConditionalExpression, LogicalExpression) > ${node}`;
const UNTRANSLATED = {
  selector: [
    shownText(`:matches(Literal[value=${ENGLISH}])`),
    shownText(`:matches(TemplateLiteral:has(> TemplateElement[value.raw=${ENGLISH}]))`),
  ].join(", "),
  message: 'Text that users see goes through t("…"), with a row in src/i18n/strings.',
};

const restrict = (...restrictions) => ({ "no-restricted-syntax": ["error", ...PLAIN_CODE, ...restrictions] });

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

/**
 * The community directory's scanner applies these to package.json and the plugin's source. One pass serves for both
 * it and us, so the blocks below only add to them. tests/unit/release/scanner.test.js checks that.
 */
const DIRECTORY = obsidianmd.configs.recommended;
const isForPackage = ({ files }) => files?.includes("package.json");
const [, ...DIRECTORY_GLOBALS] = DIRECTORY.findLast(({ rules }) => rules?.["no-restricted-globals"]).rules[
  "no-restricted-globals"
];

export default defineConfig(
  { ignores: ["main.js", "dist/", "release/", "test-results/"] },
  DIRECTORY.filter(isForPackage),
  {
    files: ["src/**/*.ts"],
    extends: [DIRECTORY.filter((config) => !isForPackage(config))],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } },
    rules: {
      // Off in the scanner too: the compiler knows better.
      "no-undef": "off",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-unused-expressions": ["error", { allowShortCircuit: false, allowTernary: false }],
      "no-nested-ternary": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      ...restrict(...WHOLE_SERVICES, UNTRANSLATED),
      "obsidianmd/ui/sentence-case": [
        "error",
        {
          brands: [...NAMES, ...REPLACED, "NanoID", "Snowflake", "Ollama", "LM Studio"],
          acronyms: ["AI", "CLI", "CSS", "CSV", "HTML", "HTTP", "JSON", "URL", "UUID", "ULID", "API", "YAML"],
        },
      ],
    },
  },
  { files: COMPOSITION, rules: restrict(UNTRANSLATED) },
  {
    files: PURE,
    rules: {
      ...restrict(...WHOLE_SERVICES, UNTRANSLATED, DOM_TYPES),
      "no-restricted-globals": [
        "error",
        ...DIRECTORY_GLOBALS,
        ...[...new Set(DOM_GLOBALS)].map((name) => ({ name, message: "This folder is pure: it also runs in Node." })),
      ],
    },
  },
  {
    // The command line is a Node program, not part of the plugin, and its own text stays English.
    // The directory's scanner cannot be told so, and warns by these two rules. See docs/releasing.md.
    files: ["src/cli/**/*.ts"],
    rules: {
      ...restrict(...WHOLE_SERVICES),
      "obsidianmd/no-nodejs-modules": "off",
      "obsidianmd/hardcoded-config-path": "off",
    },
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
      globals: Object.fromEntries([...OBSIDIAN_GLOBALS, "host"].map((name) => [name, "readonly"])),
    },
  },
);
