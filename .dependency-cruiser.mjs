// The direction of imports in src/, checked on resolved paths by `npm run lint`. Type-only imports count too.

/** From the top down. A layer imports only itself and those below it. */
const LAYERS = {
  composition: "^src/([^/]+|features/[^/]+)$",
  features: "^src/features/[^/]+/",
  services: "^src/services/",
  "ui-table": "^src/ui/table/",
  "ui-list": "^src/ui/list/",
  "ui-actions": "^src/ui/actions/",
  ui: "^src/ui/(?!table/|list/|actions/)",
  render: "^src/render/",
  vault: "^src/vault/",
  settings: "^src/settings/",
  core: "^src/core/",
  i18n: "^src/i18n/",
};

const PURE = ["^src/(core|i18n)/", "^src/features/[^/]+/model/"];

/** Libraries that need neither Obsidian, a DOM nor Node. A new one is refused in pure code until it is listed here. */
const PURE_LIBRARIES =
  "node_modules/(@types/)?(@codemirror/state|character-entities|culori|diff|fflate|saxen|entities|image-meta|nanoid|re2js|ulid|valibot|yaml)/";

/** The command line and the package's `parse`. */
const NODE_PROGRAMS = "^src/(cli/|index\\.ts$)";

/** The command line reads a vault's `data.json` with these files of the plugin. */
const CLI_SETTINGS = "^src/settings/(check|dialect)\\.ts$";

const layerRules = Object.entries(LAYERS).map(([name, path], depth) => ({
  name: `layer-${name}`,
  comment: `Imports run one way: ${Object.keys(LAYERS).join(", ")}.`,
  from: { path },
  to: { path: Object.values(LAYERS).slice(0, depth) },
}));

const rules = [
  ...layerRules.slice(1),
  {
    name: "no-unknown-folder",
    comment: "Give a new folder of src/ its place in LAYERS.",
    from: { path: "^src/" },
    to: { path: "^src/", pathNot: [...Object.values(LAYERS), NODE_PROGRAMS] },
  },
  {
    name: "no-feature-imports-another",
    comment: "Features reach each other only through the services.",
    from: { path: "^src/features/([^/]+)/" },
    to: { path: LAYERS.features, pathNot: "^src/features/$1/" },
  },
  {
    name: "pure-stays-pure",
    comment: "Pure code imports neither Obsidian, CodeMirror's view, Node, nor code that may.",
    from: { path: PURE },
    to: { pathNot: [...PURE, PURE_LIBRARIES] },
  },
  {
    name: "cli-imports-pure-code",
    comment: "The command line runs in Node, where there is no Obsidian.",
    from: { path: NODE_PROGRAMS },
    to: {
      pathNot: [NODE_PROGRAMS, ...PURE, PURE_LIBRARIES, CLI_SETTINGS, "^manifest\\.json$"],
      dependencyTypesNot: ["core"],
    },
  },
  {
    name: "cli-settings-stay-pure",
    comment: "The command line imports these.",
    from: { path: CLI_SETTINGS },
    to: { pathNot: [...PURE, PURE_LIBRARIES] },
  },
  {
    name: "plugin-does-not-import-cli",
    from: { path: "^src/", pathNot: NODE_PROGRAMS },
    to: { path: NODE_PROGRAMS },
  },
  { name: "no-file-cycle", from: { path: "^src/" }, to: { circular: true } },
  { name: "no-folder-cycle", scope: "folder", from: { path: "^src/" }, to: { circular: true } },
  {
    name: "no-cycle-with-subfolder",
    comment: "A subfolder imports the files beside it, so they cannot import it. The rule above does not see this.",
    from: { path: "^src/(core|render|services|settings|ui|vault)/[^/]+$" },
    to: { path: "^src/$1/[^/]+/" },
  },
  {
    name: "strings-import-only-strings",
    from: { path: "^src/i18n/strings/" },
    to: { pathNot: "^src/i18n/strings/" },
  },
  {
    name: "no-unresolved",
    comment: "The other rules cannot judge an import that leads nowhere.",
    from: { path: "^src/" },
    to: { couldNotResolve: true },
  },
];

export default {
  forbidden: rules.map((rule) => ({ severity: "error", ...rule })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    preserveSymlinks: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "types", "default"],
      mainFields: ["module", "main", "types"],
    },
  },
};
