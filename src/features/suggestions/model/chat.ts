// The OpenAI-compatible chat protocol, unstreamed.
import { checkFinished, excerpt, Failure, field, parseJson, type Prompt } from "./provider";

/** Where to post, given the address in the settings. */
export function chatUrl(baseUrl: string): URL {
  if (!baseUrl.trim()) throw new Failure("No server is set. Enter its address in the settings for suggested edits.");
  let url: URL | undefined;
  try {
    url = new URL(baseUrl.trim());
  } catch {
    // Reported below.
  }
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new Failure("The server’s address must be a URL that starts with http:// or https://.");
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

function statusMessage(status: number): string {
  if (status === 401 || status === 403) return `The server refused the request (HTTP ${status}). Check the API key.`;
  if (status === 429) return "The server’s rate limit was reached (HTTP 429). Try again later.";
  if (status === 404) return "The server answered HTTP 404. Check the model, and the address, which often ends in /v1.";
  return status < 300 ? "The server reported an error." : `The server answered HTTP ${status}.`;
}

/** The reply in a response. Some servers quote the key in an error, so it is blanked out there. */
export function chatReply(status: number, body: string, key: string): string {
  const data = parseJson(body);
  const error = field(data, "error");
  if (status >= 300 || error) {
    const said = [field(error, "message"), error, field(data, "message")].find((it) => typeof it === "string");
    const detail = said && excerpt(key ? said.replaceAll(key, "…") : said);
    throw new Failure(statusMessage(status) + (detail ? ` It said: ${detail}` : ""));
  }
  const choice = field(field(data, "choices"), 0);
  const message = field(choice, "message");
  checkFinished(field(message, "refusal") ? "refusal" : field(choice, "finish_reason"));
  const content = field(message, "content");
  if (typeof content === "string" || content === null) return content ?? "";
  if (Array.isArray(content)) {
    const texts = content.filter((part) => field(part, "type") === "text").map((part) => field(part, "text"));
    if (texts.every((text) => typeof text === "string")) return texts.join("");
  }
  throw new Failure("The server’s reply could not be read: it is not a chat completion. Check the address.");
}
