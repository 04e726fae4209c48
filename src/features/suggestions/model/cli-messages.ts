import { cutOffReply, field, type UnusableReply } from "./provider";

/**
 * The model's messages in the CLI's output: one event for each block of content, none with a reason for stopping. The
 * result holds only the last text, so only these show whether it is the whole reply.
 */
export class CliMessages {
  #events: unknown[] = [];

  read(event: unknown): void {
    const withdrawn: unknown[] = [field(event, "supersedes"), field(event, "retracted_message_uuids")].flat();
    this.#events = this.#events.filter((it) => !withdrawn.some((uuid) => uuid && uuid === field(it, "uuid")));
    if (field(event, "type") === "assistant") this.#events.push(event);
  }

  /** A reply that went on in a second message is not joined: the model may have repeated or skipped words there. */
  wholeReply(result: string): string | UnusableReply {
    const texts = this.#events.flatMap((event) => {
      const message = field(event, "message");
      const blocks: unknown[] = [field(message, "content")].flat();
      return blocks
        .filter((block) => field(block, "type") === "text")
        .map((block) => ({ id: field(message, "id") ?? event, text: field(block, "text") }));
    });
    if (this.#events.some(brokeOff) || texts.some(({ id }) => id !== texts[0]!.id)) return cutOffReply();
    return texts.length > 1 ? texts.map(({ text }) => (typeof text === "string" ? text : "")).join("") : result;
  }
}

function brokeOff(event: unknown): boolean {
  return (
    field(event, "aborted") === true ||
    field(event, "error") === "max_output_tokens" ||
    field(field(event, "message"), "stop_reason") === "max_tokens"
  );
}
