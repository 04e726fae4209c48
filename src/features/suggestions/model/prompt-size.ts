// Ollama drops the head of a prompt that is longer than its context, and the only sign is how many tokens it counted.
// No tokenizer is at hand, so these estimates err towards believing the server.
import { t } from "../../../i18n";
import { unusableReply, type Prompt, type UnusableReply } from "./provider";

/** No context is smaller. A lower count is a placeholder, or leaves out what was cached. */
const SMALLEST_CONTEXT = 500;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu;
const LEAST_TOKENS_PER_UNSPACED = 0.4;
const MOST_TOKENS_PER_WORD = 2;
/** A cut prompt keeps a few tokens more or fewer than the context, or half of it. */
const SLACK = 5;

/** A word is a token or more. */
function leastTokens(text: string): number {
  const spaced = text.replace(UNSPACED, "");
  return (spaced.match(/\S+/g)?.length ?? 0) + (text.length - spaced.length) * LEAST_TOKENS_PER_UNSPACED;
}

/** Contexts are nearly always a power of two. */
function fillsContext(counted: number): boolean {
  return Math.abs(counted - 2 ** Math.round(Math.log2(counted))) <= SLACK;
}

/** Below this, prompts that fit would too often have the size of a context by chance. */
const SMALLEST_USUAL_CONTEXT = 2000;

/** @param counted The reply's `usage.prompt_tokens`. */
export function unreadPrompt(
  { system, user }: Pick<Prompt, "system" | "user">,
  counted: unknown,
): UnusableReply | null {
  if (typeof counted !== "number" || counted < SMALLEST_CONTEXT) return null;
  const least = leastTokens(`${system} ${user}`);
  const isAtLimit = counted > SMALLEST_USUAL_CONTEXT && fillsContext(counted);
  if (counted >= (isAtLimit ? least * MOST_TOKENS_PER_WORD : least)) return null;
  return unusableReply(
    t(
      "The server seems to have read only {tokens} tokens of a longer request, so its reply is not offered. Send less context, or raise the model’s context length.",
      { tokens: counted },
    ),
  );
}
