export interface Prompt {
  system: string;
  user: string;
  /** Empty for the provider's default. */
  model: string;
}

/** Something that answers a prompt. */
export interface Provider {
  /** The program or server that answers, for messages. */
  readonly name: string;
  /** Resolves to the complete reply. Rejects with a `Failure`, or with the signal's reason as soon as it aborts. */
  complete(prompt: Prompt, signal: AbortSignal): Promise<string>;
}

/** Why a request gave no suggestion, as a sentence for the user. */
export class Failure extends Error {}

/** A failure of this one reply. Unlike the others, it says nothing about how the next request would fare. */
export class UnusableReply extends Failure {}

const CUT_OFF = "The reply was cut off, so it is not offered. Try a shorter passage.";
const DECLINED = "The model declined to answer.";
const UNFINISHED = new Map([
  ["length", CUT_OFF],
  ["max_tokens", CUT_OFF],
  ["model_length", CUT_OFF],
  ["model_context_window_exceeded", CUT_OFF],
  ["refusal", DECLINED],
  ["content_filter", DECLINED],
]);
const FINISHED = ["", "stop", "end_turn", "stop_sequence", "eos", "eos_token"];

/** Throws unless the model stopped because it was done. Some servers give no reason at all. */
export function checkFinished(reason: unknown): void {
  if (typeof reason !== "string" || FINISHED.includes(reason.toLowerCase())) return;
  throw new UnusableReply(
    UNFINISHED.get(reason) ?? `The reply ended early (${excerpt(reason)}), so it is not offered.`,
  );
}

/** It starts with a letter or digit, so it can never be read as a command-line flag. */
export function isModelName(name: string): boolean {
  return /^[a-z\d][\w.:/@+[\]-]{0,255}$/i.test(name);
}

/** Someone else's message, short enough for a notice. */
export function excerpt(text: string): string {
  const line = text.trim().slice(0, 1000).replace(/\s+/g, " ");
  return line.length > 200 ? `${line.slice(0, 200)}…` : line;
}

/** A property of a value that came from outside and may be anything. */
export function field(value: unknown, name: string | number): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
