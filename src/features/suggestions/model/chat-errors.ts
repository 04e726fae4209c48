// Why a chat server refused: its own words, our advice where the cause is plain, and how long it asks us to wait.
import type { Refusal } from "../../../core/refusal";
import { sentences, t } from "../../../i18n";
import { excerpt, field, parseJson } from "./provider";

const HTTP = {
  firstUnsuccessful: 300,
  unauthorized: 401,
  paymentRequired: 402,
  notFound: 404,
  proxyLogin: 407,
  tooManyRequests: 429,
  firstServerError: 500,
};
const MS_PER_SECOND = 1000;

export interface ChatResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export interface ServerRefusal extends Refusal {
  /** In seconds, if the server says that a later try may work. */
  retryAfter?: number;
}

/** Gemini wraps its error in an array, and OpenRouter puts one that came midway into the choice. */
function errorIn(data: unknown): unknown {
  return field(data, "error") ?? field(field(data, 0), "error") ?? field(field(field(data, "choices"), 0), "error");
}

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

/** The message in a body of JSON, HTML or plain text. */
function messageIn(body: string): string {
  const data = parseJson(body);
  if (data === undefined) return body.trimStart().startsWith("<") ? (/<title>([^<]*)/i.exec(body)?.[1] ?? "") : body;
  const error = errorIn(data);
  const detail = field(data, "detail");
  const said = [field(error, "message"), error, field(data, "message"), detail, field(field(detail, 0), "msg"), data];
  // OpenRouter passes on the error of the service behind it.
  const raw = field(field(error, "metadata"), "raw");
  const cause = raw ? messageIn(isText(raw) ? raw : JSON.stringify(raw)) : "";
  return [said.find(isText) ?? field(error, "code"), cause].filter(isText).join(": ");
}

function waitAskedFor(headers: ChatResponse["headers"], error: unknown): number | undefined {
  const header = (name: string): string => Object.entries(headers).find(([it]) => it.toLowerCase() === name)?.[1] ?? "";
  const amount = (text: unknown): number => (isText(text) && /^[\d.]+s?$/.test(text) ? parseFloat(text) : NaN);
  const retryAfter = header("retry-after");
  // The server's clock may differ from ours.
  const now = Date.parse(header("date")) || Date.now();
  const details: unknown[] = [field(error, "details")].flat();
  return [
    amount(header("retry-after-ms")) / MS_PER_SECOND,
    amount(retryAfter),
    retryAfter.endsWith("GMT") ? Math.max(0, Date.parse(retryAfter) - now) / MS_PER_SECOND : NaN,
    ...details.map((detail) => amount(field(detail, "retryDelay"))),
  ].find(Number.isFinite);
}

function statusMessage(status: number, said: string): string {
  switch (status) {
    case HTTP.unauthorized:
      return t("The server refused the request (HTTP {status}). Check the API key.", { status });
    case HTTP.proxyLogin:
      return t("A proxy on the way to the server wants a login (HTTP 407).");
    case HTTP.tooManyRequests:
      return t("The server’s rate limit was reached (HTTP 429).");
    case HTTP.notFound:
      return t("The server answered HTTP 404. Check the model, and the address, which often ends in /v1.");
    default:
      if (status >= HTTP.firstUnsuccessful) return t("The server answered HTTP {status}.", { status });
      // LM Studio answers an unknown path with status 200.
      return /unexpected endpoint/i.test(said)
        ? t("The server reported an error. Check the address, which often ends in /v1.")
        : t("The server reported an error.");
  }
}

/** Null if the response is no error. Some servers quote the key in one, so it is blanked out. */
export function serverRefusal({ status, headers, body }: ChatResponse, key: string): ServerRefusal | null {
  const error = errorIn(parseJson(body));
  if (status < HTTP.firstUnsuccessful && !error) return null;
  const said = messageIn(body);
  const detail = excerpt(key ? said.replaceAll(key, "…") : said);
  // OpenAI gives this the status of a rate limit, but no wait ends it.
  const isUnpaid =
    status === HTTP.paymentRequired || [field(error, "code"), field(error, "type")].includes("insufficient_quota");
  const refused = sentences(
    isUnpaid ? t("The account is out of credit (HTTP {status}).", { status }) : statusMessage(status, said),
    detail ? t("It said: {detail}", { detail }) : "",
  );
  const mayPass = !isUnpaid && (status === HTTP.tooManyRequests || status >= HTTP.firstServerError);
  return { refused, retryAfter: mayPass ? waitAskedFor(headers, error) : undefined };
}
