// What the community directory's scanner asks of a plugin's CSS. Its warnings are errors here.

/**
 * The one difference. The scanner warns of these properties because Chrome lacks parts that we do not use, such as
 * `text-indent: hanging`, and nothing else draws a dotted underline or a hanging indent as well.
 */
const WARNED_IN_VAIN = ["css-text-indent", "text-decoration"];

export default {
  plugins: ["stylelint-no-unsupported-browser-features"],
  ignoreDisables: true,
  rules: {
    "at-rule-no-unknown": [true, { ignoreAtRules: ["container", "layer", "property"] }],
    "color-named": "never",
    "declaration-block-no-duplicate-properties": true,
    "declaration-no-important": true,
    "function-url-scheme-allowed-list": ["data"],
    // The scanner takes the Electron of `minAppVersion`.
    "plugin/no-unsupported-browser-features": [
      true,
      { browsers: ["electron >= 39"], ignore: ["css-cascade-layers", "css-nesting", ...WARNED_IN_VAIN] },
    ],
    "property-disallowed-list": ["all"],
    "selector-pseudo-class-disallowed-list": ["has"],
    "selector-pseudo-class-no-unknown": true,
    "selector-pseudo-element-no-unknown": true,
    "selector-type-no-unknown": true,
    "unit-no-unknown": true,
  },
};
