// A reasoning model's working, which some servers leave in front of its answer.
import { cutOffReply, type UnusableReply } from "./provider";

type ReasoningTags = readonly [opener: string, closer: string];

const REASONING_TAGS: readonly ReasoningTags[] = [
  ["<think>", "</think>"],
  ["<thinking>", "</thinking>"],
  ["<thought>", "</thought>"],
  ["<reasoning>", "</reasoning>"],
  ["<seed:think>", "</seed:think>"],
  ["[THINK]", "[/THINK]"],
  ["◁think▷", "◁/think▷"],
  ["<|channel>thought", "<channel|>"],
  ["<|channel|>analysis", "<|channel|>final<|message|>"],
];

/** Where a tag stands, other than quoted as code. */
function offsetsOf(text: string, tag: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(tag); at !== -1; at = text.indexOf(tag, at + tag.length)) {
    if (text[at - 1] !== "`" || text[at + tag.length] !== "`") found.push(at);
  }
  return found;
}

/** The opener may be missing, since a chat template can end the prompt with it. */
function answerAfter([opener, closer]: ReasoningTags, reply: string, original: string): string | UnusableReply {
  // A passage may itself be about these tags.
  const own = offsetsOf(original, closer).length;
  let text = reply;
  for (;;) {
    const closers = offsetsOf(text, closer);
    const [end] = closers;
    const isOpened = text.startsWith(opener) && !original.trimStart().startsWith(opener);
    if (end === undefined) return isOpened ? cutOffReply() : text;
    const isPairInAnswer = (offsetsOf(text.slice(0, end), opener)[0] ?? 0) > 0;
    if (!isOpened && (closers.length <= own || isPairInAnswer)) return text;
    text = text.slice(end + closer.length).trim();
  }
}

export function withoutReasoning(reply: string, original: string): string | UnusableReply {
  let answer: string | UnusableReply = reply;
  for (const tags of REASONING_TAGS) if (typeof answer === "string") answer = answerAfter(tags, answer, original);
  return answer;
}
