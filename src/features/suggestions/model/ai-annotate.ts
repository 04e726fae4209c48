import * as v from "valibot";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { parseArguments, parseEnvironment } from "./cli-call";
import { contextSchema, MAX_TIMEOUT, timeoutSchema } from "./options";
import type { ContextExtent } from "./prompt";
import { field } from "./provider";

export interface AiAnnotateImport {
  settings: Partial<Record<"cliPath" | "systemPrompt" | "model" | "extraArguments" | "environment", string>> & {
    timeout?: number;
    context?: ContextExtent;
  };
  recent: string[];
  /** What was left out, and why. */
  skipped: string[];
}

/** Reads AI Annotate's `data.json`. A bad value does not stop the others from being read. */
export function importAiAnnotate(data: unknown): AiAnnotateImport | Refusal {
  if (typeof data !== "object" || !data || Array.isArray(data)) {
    return { refused: t("AI Annotate’s data.json does not hold settings.") };
  }
  const skipped: string[] = [];
  function skip(key: string, reason: string): void {
    skipped.push(t("{key}: {reason}", { key, reason }));
  }
  /** @param wrongType Why a value that fails the schema is left out. */
  function take<T>(key: string, schema: v.GenericSchema<T>, wrongType: string): T | undefined {
    const value = field(data, key);
    if (value === undefined || v.is(schema, value)) return value;
    skip(key, wrongType);
    return undefined;
  }
  /** @param parse The parser that will read the setting, if it has one. */
  function takeText(key: string, parse?: (text: string) => object): string | undefined {
    const text = take(key, v.string(), t("It is not text."));
    const parsed = text === undefined ? undefined : parse?.(text);
    if (!parsed || !isRefusal(parsed)) return text;
    skip(key, parsed.refused);
    return undefined;
  }
  const values: AiAnnotateImport["settings"] = {
    cliPath: takeText("claudePath"),
    timeout: take("timeout", timeoutSchema, t("It is not a number of seconds from 1 to {max}.", { max: MAX_TIMEOUT })),
    systemPrompt: takeText("systemPrompt"),
    model: takeText("model"),
    extraArguments: takeText("extraArgs", parseArguments),
    environment: takeText("envVars", parseEnvironment),
    context: take("contextStrategy", contextSchema, t("It is not section, neighbors or full.")),
  };
  const recent = take("recentInstructions", v.array(v.string()), t("It is not a list of instructions.")) ?? [];
  const settings = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  return { settings, recent, skipped };
}
