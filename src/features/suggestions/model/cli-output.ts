import type { Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { CliMessages } from "./cli-messages";
import { endedEarly, excerpt, field, parseJson, unfinishedReply, type Wait, type WaitListener } from "./provider";

const MAX_OUTPUT_BYTES = 32_000_000;
const MS_PER_SECOND = 1000;

const SIGNED_OUT = /not (logged|signed) in|run \/login|log ?in again/i;
const LIMITED = /rate.?limit|usage limit|hit your .{0,20}limit|too many requests/i;

/** What the CLI said about a failure, with advice where the cause is plain. */
function refusalFrom(said: string, otherwise: string): Refusal {
  const detail = excerpt(said);
  if (SIGNED_OUT.test(said)) {
    return {
      refused: t("The Claude CLI is not signed in. Run “claude” in a terminal to sign in. ({detail})", { detail }),
    };
  }
  if (LIMITED.test(said))
    return { refused: t("Claude’s rate limit was reached. Try again later. ({detail})", { detail }) };
  return { refused: detail ? t("The Claude CLI failed: {detail}", { detail }) : otherwise };
}

/** The CLI sits out these waits itself. */
function waitOf(retry: unknown): Wait {
  const [error, status, delay] = ["error", "error_status", "retry_delay_ms"].map((name) => field(retry, name));
  const code = typeof error === "string" ? excerpt(error) : "unknown";
  return {
    seconds: typeof delay === "number" ? delay / MS_PER_SECOND : 0,
    cause:
      typeof status === "number"
        ? t("Claude answered with an error ({code}, HTTP {status}).", { code, status })
        : t("The Claude CLI could not reach its service ({code}).", { code }),
  };
}

function replyOf(result: unknown, messages: CliMessages): string | Refusal {
  const text = field(result, "result");
  const subtype = field(result, "subtype");
  if (field(result, "is_error") || subtype !== "success") {
    const said = [text, field(result, "errors")].flat().filter((part) => typeof part === "string");
    const otherwise =
      typeof subtype === "string"
        ? t("The Claude CLI failed: {code}.", { code: excerpt(subtype) })
        : t("The Claude CLI failed.");
    return refusalFrom(said.join(" "), otherwise);
  }
  const unfinished = unfinishedReply(field(result, "stop_reason"));
  if (unfinished) return unfinished;
  const ending = field(result, "terminal_reason");
  if (typeof ending === "string" && ending !== "completed") return endedEarly(ending);
  if (typeof text === "string") return messages.wholeReply(text);
  return { refused: t("The Claude CLI’s output could not be read: its result has no text.") };
}

/** Reads the CLI's output, one JSON event a line, however the bytes were split. */
export class CliOutput {
  readonly #decoder = new TextDecoder();
  readonly #messages = new CliMessages();
  #unfinishedLine = "";
  #bytes = 0;
  /** The last line that was not an event. A CLI that fails early says why in plain text. */
  #noise = "";

  constructor(private readonly onWait?: WaitListener) {}

  /** Returns the reply once it is complete, or a refusal once it is clear that none will come. Until then, null. */
  push(chunk: Uint8Array): string | Refusal | null {
    this.#bytes += chunk.length;
    if (this.#bytes > MAX_OUTPUT_BYTES)
      return { refused: t("The Claude CLI wrote far more than a reply, and was stopped.") };
    const lines = this.#decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = this.#unfinishedLine + lines[0];
    this.#unfinishedLine = lines.pop() ?? "";
    for (const line of lines) {
      const reply = this.#read(line);
      if (reply !== null) return reply;
    }
    return null;
  }

  /** The reply, now that the process has ended. `code` is null if a signal ended it. */
  end(code: number | null, stderr: string): string | Refusal {
    const reply = this.#read(this.#unfinishedLine + this.#decoder.decode());
    if (reply !== null) return reply;
    if (code === 0) return { refused: t("The Claude CLI’s output could not be read: it ended without a result.") };
    const otherwise =
      code === null
        ? t("The Claude CLI was stopped before it replied.")
        : t("The Claude CLI exited with code {code} before it replied.", { code });
    return refusalFrom(stderr.trim() || this.#noise, otherwise);
  }

  #read(line: string): string | Refusal | null {
    const event = parseJson(line);
    const type = field(event, "type");
    if (type === "result") return replyOf(event, this.#messages);
    if (type === "system" && field(event, "subtype") === "api_retry") this.onWait?.(waitOf(event));
    if (type === "system" && field(event, "subtype") === "init") {
      const hasTools = [field(event, "tools"), field(event, "mcp_servers")].some(
        (it) => Array.isArray(it) && it.length > 0,
      );
      if (hasTools)
        return { refused: t("The Claude CLI started with tools switched on, and was stopped. Try updating it.") };
    }
    this.#messages.read(event);
    if (type === undefined && line.trim() && !line.startsWith("{")) this.#noise = line;
    return null;
  }
}
