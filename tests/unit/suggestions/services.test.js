// What the real services send: never is part of a reply, or reasoning, offered, and never is a cause dropped.
import { describe, expect, test } from "vitest";
import { chatReply } from "../../../src/features/suggestions/model/chat";
import { CliOutput } from "../../../src/features/suggestions/model/cli-output";
import { replacementFrom } from "../../../src/features/suggestions/model/reply";
import { cli, completion, errors } from "../../support/service-shapes.js";

const [START, END] = ["<!-- TARGET START -->", "<!-- TARGET END -->"];

describe("the Claude CLI", () => {
  const read = (events) =>
    new CliOutput().push(Buffer.from([cli.init, ...events].map((it) => `${JSON.stringify(it)}\n`).join("")));

  test.each([
    ["after thinking", [cli.thinking("a", "hm"), cli.text("a", "All."), cli.result("All.")]],
    ["after a message of thinking alone", [cli.thinking("a", "hm"), cli.text("b", "All."), cli.result("All.")]],
    ["in two blocks", [cli.text("a", "Al"), cli.thinking("a", "hm"), cli.text("a", "l."), cli.result("l.")]],
    [
      "in place of one that broke off",
      [cli.text("a", "A", { aborted: true }), cli.text("b", "All.", { supersedes: ["uuid-a"] }), cli.result("All.")],
    ],
    [
      "in place of one that was retracted",
      [
        cli.text("a", "I can"),
        cli.text("b", "All."),
        { type: "system", subtype: "model_refusal_fallback", retracted_message_uuids: ["uuid-a"] },
        cli.result("All."),
      ],
    ],
  ])("a whole reply %s is offered", (_, events) => expect(read(events)).toBe("All."));

  test.each([
    ["in two messages", [cli.text("a", "Head"), cli.text("b", "tail"), cli.result("tail")], /cut off/],
    ["aborted", [cli.text("a", "He", { aborted: true }), cli.result("He", { stop_reason: null })], /cut off/],
    ["at the limit", [cli.text("x", "Too long", { error: "max_output_tokens" }), cli.result("tail")], /cut off/],
    ["ended early", [cli.text("a", "He"), cli.result("He", { terminal_reason: "aborted_streaming" })], /aborted_str/],
  ])("a reply %s is not", (_, events, message) =>
    expect(read(events)).toEqual({ refused: expect.stringMatching(message), isAboutReply: true }),
  );

  test.each([
    ["authentication_failed", "Invalid API key · Fix external API key", 401],
    ["unknown", "API Error: 407 Proxy Authentication Required", 407],
    ["billing_error", "Credit balance is too low", 400],
    ["invalid_request", "Context limit reached", 400],
  ])("%s is told in its own words, with no wrong advice", (error, text, status) =>
    expect(read(cli.failure(error, text, status)).refused).toBe(`The Claude CLI failed: ${text}`),
  );
});

describe("a server", () => {
  const read = (status, body, more) =>
    chatReply(status, typeof body === "string" ? body : JSON.stringify(body), "", more);

  test("a reply that Ollama aborted is not offered, and one from a server that gives no reasons is", () => {
    expect(read(200, completion("half a", null)).refused).toMatch(/ended early/);
    expect(read(200, { choices: [{ message: { content: "whole" } }] })).toBe("whole");
  });

  test.each([
    [429, errors.openAi("insufficient_quota", "You exceeded your quota."), /credit.*exceeded your quota/, /rate limit/],
    [402, { error: { code: 402, message: "Insufficient credits" } }, /credit.*Insufficient/, /API key/],
    [403, { error: { message: "Your input was flagged" } }, /403.*was flagged/, /API key/],
    [407, "Proxy Authentication Required", /proxy.*Authentication Required/, /API key/],
    [429, errors.openRouter(429, "small is limited upstream"), /limited upstream/, /undefined/],
    [400, errors.openRouter(400, '{"error":{"message":"No such role"}}'), /No such role/, /[{}]/],
    [200, errors.openRouterMidway("half", "Provider disconnected"), /Provider disconnected/, /half/],
    [200, errors.openRouterMidway("half", "Provider disconnected", "stop"), /Provider disconnected/, /half/],
    [400, errors.gemini(400, "API key not valid."), /API key not valid/, /wait/],
    [200, errors.lmStudio, /\/v1.*Unexpected endpoint/, /undefined/],
    [422, { detail: [{ msg: "Field required" }] }, /Field required/, /[{}]/],
    [502, "<html><title>Bad gateway</title><body>…</body></html>", /502.*Bad gateway/, /</],
  ])("HTTP %i with %j keeps its cause", (status, body, said, unsaid) => {
    expect(read(status, body).refused).toMatch(said);
    expect(read(status, body).refused).not.toMatch(unsaid);
  });

  test.each([
    [429, "", { "Retry-After": "7" }, 7],
    [503, "", { "retry-after": "Tue, 01 Jan 2030 00:01:30 GMT", date: "Tue, 01 Jan 2030 00:00:00 GMT" }, 90],
    [429, "", { "retry-after-ms": "1500", "retry-after": "2" }, 1.5],
    [429, errors.gemini(429, "Slow down", "34s"), {}, 34],
    [429, "", { "retry-after": "soon" }, undefined],
    [429, "", { "retry-after": "-5" }, undefined],
    [401, "", { "retry-after": "7" }, undefined],
    [429, errors.openAi("insufficient_quota", "Pay"), { "retry-after": "7" }, undefined],
  ])("HTTP %i with %j and %j asks for a wait of %s", (status, body, headers, seconds) =>
    expect(read(status, body, { headers }).retryAfter).toBe(seconds),
  );

  const english = (words) => "The quick brown foxes jumped over several dogs. ".repeat(words / 8);
  test.each([
    ["English cut to the context", english(8000), 4096, true],
    ["English just over the context", english(3800), 4096, true],
    ["English cut to half the context", english(3400), 2050, true],
    ["English cut to a context of any size", english(8000), 3000, true],
    ["Chinese cut to the context", "我今天喜欢苹果。".repeat(2000), 4096, true],
    ["English that fits", english(3000), 3390, false],
    ["Chinese that fits", "我今天喜欢苹果。".repeat(1000), 4011, false],
    ["long rules and indents", `${"-".repeat(200)}\n${" ".repeat(200)}a\n`.repeat(200), 1400, false],
    ["a server that does not count", english(8000), 0, false],
  ])("%s", (_, user, prompt_tokens, isRefused) => {
    const reply = read(200, completion("new", "stop", { usage: { prompt_tokens } }), { prompt: { system: "", user } });
    if (isRefused) expect(reply.refused).toMatch(/read only/);
    else expect(reply).toBe("new");
  });
});

describe("reasoning", () => {
  test.each([
    ["Let me see.\n</think>\n\nnew", "old", "new"],
    [`It is between ${START} and ${END}.</think>new`, "old", "new"],
    ["hm</think>more</think>new", "old", "new"],
    ["<think>a</think>\n<think>b</think>new", "old", "new"],
    ["<thought>hm</thought>new", "old", "new"],
    ["[THINK]hm[/THINK]new", "old", "new"],
    ["<|channel|>analysis<|message|>hm<|end|><|start|>assistant<|channel|>final<|message|>new", "old", "new"],
    ["hm</think>It ends at </think>.", "Ends at </think>.", "It ends at </think>."],
    ["<think>hm</think>Use <think> here.", "Use <think>.", "Use <think> here."],
  ])("comes off %j", (reply, original, expected) => expect(replacementFrom(reply, original)).toBe(expected));

  test.each([
    ["It ends at </think>, they say.", "Ends at </think>."],
    ["Models write `</think>` last.", "old"],
    ["Models put <think> and </think> around it.", "old"],
    ["<think>new</think> text", "<think>old</think> text"],
  ])("%j is the answer's own text", (reply, original) => expect(replacementFrom(reply, original)).toBe(reply));

  test.each([
    "Only thinking.</think>",
    `The passage between ${START} and ${END} should read: new`,
    `${START}\nfirst\n${END}\n\nA second paragraph.`,
    `${START}one${END} ${START}two${END}`,
  ])("nothing is picked out of %j", (reply) => expect(replacementFrom(reply, "old").refused).toMatch(/\S/));

  test("an echo of the note around the passage comes off", () => {
    expect(replacementFrom(`A ${START}new${END} day.`, "old", `Note:\nA ${START}old${END} day.\n`)).toBe("new");
    expect(replacementFrom(`Here it is:\n${START}\nnew\n${END}`, "old")).toBe("new");
  });
});
