// The OpenAI-compatible chat protocol, unstreamed.
import type { Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { serverRefusal, type ChatResponse, type ServerRefusal } from "./chat-errors";
import { unreadPrompt } from "./prompt-size";
import { field, parseJson, unfinishedReply, unusableReply, type Prompt } from "./provider";

function parseUrl(text: string): URL | null {
  try {
    return new URL(text);
  } catch {
    return null;
  }
}

/** Where to post, given the address in the settings. */
export function chatUrl(baseUrl: string): URL | Refusal {
  if (!baseUrl.trim())
    return { refused: t("No server is set. Enter its address in the settings for suggested edits.") };
  const url = parseUrl(baseUrl.trim());
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    return { refused: t("The server’s address must be a URL that starts with http:// or https://.") };
  }
  url.pathname = `${url.pathname.replace(/\/(chat\/completions\/?)?$/, "")}/chat/completions`;
  return url;
}

export function chatBody({ system, user, model }: Prompt): string {
  const messages = [
    { role: "system", content: system },
    { role: "user", content: user },
  ];
  return JSON.stringify({ ...(model && { model }), messages, stream: false });
}

/** The reply in a response to `prompt`, which was sent with `key`. */
export function chatReply(
  status: number,
  body: string,
  key: string,
  { headers = {}, prompt }: { headers?: ChatResponse["headers"]; prompt?: Prompt } = {},
): string | ServerRefusal {
  const refusal = serverRefusal({ status, headers, body }, key);
  if (refusal) return refusal;
  const data = parseJson(body);
  const choice = field(field(data, "choices"), 0);
  const message = field(choice, "message");
  const reason = field(message, "refusal") ? "refusal" : field(choice, "finish_reason");
  // This is how Ollama ends a reply that it gave up on.
  if (reason === null) return unusableReply(t("The reply ended early, so it is not offered."));
  const unusable =
    unfinishedReply(reason) ?? (prompt && unreadPrompt(prompt, field(field(data, "usage"), "prompt_tokens")));
  if (unusable) return unusable;
  const content = field(message, "content");
  if (typeof content === "string" || content === null) return content ?? "";
  if (Array.isArray(content)) {
    const texts = content.filter((part) => field(part, "type") === "text").map((part) => field(part, "text"));
    if (texts.every((text) => typeof text === "string")) return texts.join("");
  }
  return { refused: t("The server’s reply could not be read: it is not a chat completion. Check the address.") };
}
