// The OpenAI-compatible chat protocol, unstreamed.
import type { Refusal } from "../../../core/refusal";
import { sentences, t } from "../../../i18n";
import { excerpt, field, parseJson, unfinishedReply, type Prompt } from "./provider";

const HTTP = { firstUnsuccessful: 300, unauthorized: 401, forbidden: 403, notFound: 404, tooManyRequests: 429 };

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

function statusMessage(status: number): string {
  switch (status) {
    case HTTP.unauthorized:
    case HTTP.forbidden:
      return t("The server refused the request (HTTP {status}). Check the API key.", { status });
    case HTTP.tooManyRequests:
      return t("The server’s rate limit was reached (HTTP 429). Try again later.");
    case HTTP.notFound:
      return t("The server answered HTTP 404. Check the model, and the address, which often ends in /v1.");
    default:
      return status < HTTP.firstUnsuccessful
        ? t("The server reported an error.")
        : t("The server answered HTTP {status}.", { status });
  }
}

/** The reply in a response. Some servers quote the key in an error, so it is blanked out there. */
export function chatReply(status: number, body: string, key: string): string | Refusal {
  const data = parseJson(body);
  const error = field(data, "error");
  if (status >= HTTP.firstUnsuccessful || error) {
    const said = [field(error, "message"), error, field(data, "message")].find((it) => typeof it === "string");
    const detail = said && excerpt(key ? said.replaceAll(key, "…") : said);
    return { refused: sentences(statusMessage(status), detail ? t("It said: {detail}", { detail }) : "") };
  }
  const choice = field(field(data, "choices"), 0);
  const message = field(choice, "message");
  const unfinished = unfinishedReply(field(message, "refusal") ? "refusal" : field(choice, "finish_reason"));
  if (unfinished) return unfinished;
  const content = field(message, "content");
  if (typeof content === "string" || content === null) return content ?? "";
  if (Array.isArray(content)) {
    const texts = content.filter((part) => field(part, "type") === "text").map((part) => field(part, "text"));
    if (texts.every((text) => typeof text === "string")) return texts.join("");
  }
  return { refused: t("The server’s reply could not be read: it is not a chat completion. Check the address.") };
}
