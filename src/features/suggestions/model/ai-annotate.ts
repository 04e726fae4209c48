import * as v from "valibot";
import type { Refusal } from "../../../core/refusal";
import { errorMessage } from "../../../core/text/strings";
import { parseArguments, parseEnvironment } from "./cli-call";
import { contextSchema, MAX_TIMEOUT, timeoutSchema } from "./options";
import type { Context } from "./prompt";
import { field } from "./provider";

export interface Imported {
  settings: Partial<Record<"cliPath" | "systemPrompt" | "model" | "extraArguments" | "environment", string>> & {
    timeout?: number;
    context?: Context;
  };
  recent: string[];
  /** What was left out, and why. */
  skipped: string[];
}

/** Reads AI Annotate's `data.json`. A bad value costs no other. */
export function importAiAnnotate(data: unknown): Imported | Refusal {
  if (typeof data !== "object" || !data || Array.isArray(data)) {
    return { refused: "AI Annotate’s data.json does not hold settings." };
  }
  const skipped: string[] = [];
  function take<T>(
    key: string,
    schema: v.GenericSchema<T>,
    expected: string,
    check?: (value: T) => void,
  ): T | undefined {
    const value = field(data, key);
    if (value === undefined) return undefined;
    try {
      if (!v.is(schema, value)) throw new Error(`It is not ${expected}.`);
      check?.(value);
      return value;
    } catch (error) {
      skipped.push(`${key}: ${errorMessage(error)}`);
      return undefined;
    }
  }
  const values: Imported["settings"] = {
    cliPath: take("claudePath", v.string(), "text"),
    timeout: take("timeout", timeoutSchema, `a number of seconds from 1 to ${MAX_TIMEOUT}`),
    systemPrompt: take("systemPrompt", v.string(), "text"),
    model: take("model", v.string(), "text"),
    extraArguments: take("extraArgs", v.string(), "text", parseArguments),
    environment: take("envVars", v.string(), "text", parseEnvironment),
    context: take("contextStrategy", contextSchema, "section, neighbors or full"),
  };
  const recent = take("recentInstructions", v.array(v.string()), "a list of instructions") ?? [];
  const settings = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  return { settings, recent, skipped };
}
