import * as v from "valibot";
import { contextSchema, timeoutSchema } from "./model/options";

const text = v.optional(v.string(), "");

export const suggestions = v.object({
  provider: v.optional(v.picklist(["cli", "http"]), "cli"),
  model: text,
  context: v.optional(contextSchema, "neighbors"),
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
