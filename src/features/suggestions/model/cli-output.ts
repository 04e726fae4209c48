import { checkFinished, excerpt, Failure, field, parseJson } from "./provider";

const MAX_OUTPUT_BYTES = 32_000_000;

const SIGNED_OUT = /not (logged|signed) in|\/login|log ?in again|invalid api key|authenticat|oauth token/i;
const LIMITED = /rate.?limit|usage limit|hit your .{0,20}limit|limit reached|too many requests|\b429\b/i;

/** Puts what the CLI said about a failure in plain words. */
function failureFrom(said: string, otherwise: string): Failure {
  const detail = excerpt(said);
  if (SIGNED_OUT.test(said))
    return new Failure("The Claude CLI is not signed in. Run “claude” in a terminal to sign in.");
  if (LIMITED.test(said)) return new Failure(`Claude’s rate limit was reached. Try again later. (${detail})`);
  return new Failure(detail ? `The Claude CLI failed: ${detail}` : otherwise);
}

function replyOf(result: unknown): string {
  const text = field(result, "result");
  if (field(result, "is_error") || field(result, "subtype") !== "success") {
    const said = [text, field(result, "errors")].flat().filter((part) => typeof part === "string");
    const subtype = field(result, "subtype");
    throw failureFrom(
      said.join(" "),
      `The Claude CLI failed${typeof subtype === "string" ? `: ${excerpt(subtype)}` : ""}.`,
    );
  }
  checkFinished(field(result, "stop_reason"));
  if (typeof text !== "string") throw new Failure("The Claude CLI’s output could not be read: its result has no text.");
  return text;
}

/** Reads the CLI's output, one JSON event a line, however the bytes were split. Its methods throw a `Failure`. */
export class CliOutput {
  readonly #decoder = new TextDecoder();
  #unfinishedLine = "";
  #bytes = 0;
  /** The last line that was not an event. A CLI that fails early says why in plain text. */
  #noise = "";

  /** Returns the reply once it is complete. */
  push(chunk: Uint8Array): string | null {
    this.#bytes += chunk.length;
    if (this.#bytes > MAX_OUTPUT_BYTES)
      throw new Failure("The Claude CLI wrote far more than a reply, and was stopped.");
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
  end(code: number | null, stderr: string): string {
    const reply = this.#read(this.#unfinishedLine + this.#decoder.decode());
    if (reply !== null) return reply;
    if (code === 0) throw new Failure("The Claude CLI’s output could not be read: it ended without a result.");
    const how = code === null ? "was stopped" : `exited with code ${code}`;
    throw failureFrom(stderr.trim() || this.#noise, `The Claude CLI ${how} before it replied.`);
  }

  #read(line: string): string | null {
    const event = parseJson(line);
    const type = field(event, "type");
    if (type === "result") return replyOf(event);
    if (type === "system" && field(event, "subtype") === "init") {
      const armed = [field(event, "tools"), field(event, "mcp_servers")].some((it) => Array.isArray(it) && it.length);
      if (armed) throw new Failure("The Claude CLI started with tools switched on, and was stopped. Try updating it.");
    }
    // The CLI may carry on after a message hit the limit, and its result then holds only the last part.
    if (field(field(event, "message"), "stop_reason") === "max_tokens") checkFinished("max_tokens");
    if (type === undefined && line.trim() && !line.startsWith("{")) this.#noise = line;
    return null;
  }
}
