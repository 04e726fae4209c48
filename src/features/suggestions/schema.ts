import * as v from "valibot";
import { t } from "../../i18n";
import { switchOff } from "../../settings/narrow";
import type { FeatureSchema } from "../../settings/schema";
import { contextSchema, timeoutSchema } from "./model/options";

const text = v.optional(v.string(), "");

const suggestions = v.object({
  provider: v.optional(v.picklist(["cli", "http"]), "cli"),
  model: text,
  context: v.optional(contextSchema, "neighbors"),
  /** Whether comments other than the instruction are sent. */
  sendComments: v.optional(v.boolean(), false),
  /** Whether a request for `%%ai …%%` waits in the dialog too. */
  alwaysPreview: v.optional(v.boolean(), false),
  /** In seconds. */
  timeout: v.optional(timeoutSchema, 120),
  /** Empty for the built-in one. */
  systemPrompt: text,
  cliPath: text,
  extraArguments: text,
  environment: text,
  baseUrl: text,
  /** The name of the key in Obsidian's secret storage, never the key. */
  keyName: text,
});

export type SuggestionOptions = v.InferOutput<typeof suggestions>;

declare module "../../settings/schema" {
  interface FeatureSwitches {
    suggestions: boolean;
  }
  interface Settings {
    suggestions: SuggestionOptions;
  }
}

export const suggestionsSchema: FeatureSchema = {
  switches: { suggestions: false },
  sections: { suggestions },
  narrowings: [
    // Each of these can decide who receives the text.
    switchOff("features", "suggestions", t("Suggested edits are off."), [
      "suggestions.provider",
      "suggestions.baseUrl",
      "suggestions.cliPath",
      "suggestions.extraArguments",
      "suggestions.environment",
    ]),
    {
      keys: ["suggestions.context"],
      effect: t("Only a passage's own section is sent with it."),
      apply(settings) {
        settings.suggestions.context = "section";
      },
    },
    {
      keys: ["suggestions.alwaysPreview"],
      effect: t("Every request to the AI is previewed."),
      apply(settings) {
        settings.suggestions.alwaysPreview = true;
      },
    },
  ],
};
