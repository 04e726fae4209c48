// What the providers have in common: their interface, and the reading of what they send back.
import type { Refusal } from "../../../core/refusal";
import { errorMessage } from "../../../core/text/strings";
import { sentences, t } from "../../../i18n";

export interface Prompt {
  system: string;
  user: string;
  /** Empty for the provider's default. */
  model: string;
}

/** A service has failed, and asks for another try later. */
export interface Wait {
  seconds: number;
  /** A whole message. */
  cause: string;
}

export type WaitListener = (wait: Wait) => void;

const SECONDS_PER_MINUTE = 60;

/** For a wait that is left to the user. */
export function waitMessage({ seconds, cause }: Wait): string {
  const advice =
    seconds > 2 * SECONDS_PER_MINUTE
      ? t("Try again in {count} minutes.", { count: Math.ceil(seconds / SECONDS_PER_MINUTE) })
      : t("Try again in {count} seconds.", { count: Math.ceil(seconds) });
  return sentences(cause, advice);
}

/** Something that answers a prompt. */
export interface Provider {
  /** The program or server that answers, for messages. */
  readonly name: string;
  /** The complete reply, or why there is none. It resolves as soon as the signal aborts. */
  complete(prompt: Prompt, signal: AbortSignal, onWait?: WaitListener): Promise<string | Refusal>;
}

/** A refusal of this one reply. Unlike the others, it says nothing about how the next request would fare. */
export interface UnusableReply extends Refusal {
  isAboutReply: true;
}

export function unusableReply(refused: string): UnusableReply {
  return { refused, isAboutReply: true };
}

export function isUnusableReply(refusal: Refusal): refusal is UnusableReply {
  return "isAboutReply" in refusal;
}

export function cutOffReply(): UnusableReply {
  return unusableReply(t("The reply was cut off, so it is not offered. Try a shorter passage."));
}

/** Why a request was stopped, which is the reason that its signal was given. */
export function abortRefusal(signal: AbortSignal): Refusal {
  return { refused: errorMessage(signal.reason) };
}

// The reasons that servers give for the end of a reply.
const CUT_OFF = ["length", "max_tokens", "model_length", "model_context_window_exceeded"];
const DECLINED = ["refusal", "content_filter"];
const FINISHED = ["", "stop", "end_turn", "stop_sequence", "eos", "eos_token"];

/** Null if the model stopped because it was done. Some servers give no reason at all. */
export function unfinishedReply(reason: unknown): UnusableReply | null {
  if (typeof reason !== "string" || FINISHED.includes(reason.toLowerCase())) return null;
  if (CUT_OFF.includes(reason)) return cutOffReply();
  if (DECLINED.includes(reason)) return unusableReply(t("The model declined to answer."));
  return endedEarly(reason);
}

export function endedEarly(reason: string): UnusableReply {
  return unusableReply(t("The reply ended early ({reason}), so it is not offered.", { reason: excerpt(reason) }));
}

/** It starts with a letter or digit, so it can never be read as a command-line flag. */
export function isModelName(name: string): boolean {
  return /^[a-z\d][\w.:/@+[\]-]{0,255}$/i.test(name);
}

const EXCERPT_LENGTH = 300;
/** Only this much of a message is looked at, since it may be a whole page. */
const EXCERPT_SOURCE_LENGTH = 1000;

/** Someone else's message, short enough for a notice. */
export function excerpt(text: string): string {
  const line = text.trim().slice(0, EXCERPT_SOURCE_LENGTH).replace(/\s+/g, " ");
  return line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH)}…` : line;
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
