import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../src/core/text/text-change";
import { importAiAnnotate } from "../../../src/features/suggestions/model/ai-annotate";
import { chatReply, chatUrl } from "../../../src/features/suggestions/model/chat";
import {
  cliArguments,
  cliEnvironment,
  parseArguments,
  parseEnvironment,
} from "../../../src/features/suggestions/model/cli-call";
import { CliOutput } from "../../../src/features/suggestions/model/cli-output";
import { reviewLayoutOf } from "../../../src/features/suggestions/model/layout";
import { fitToPlace, replacementFrom } from "../../../src/features/suggestions/model/reply";
import { wordDiff } from "../../../src/core/comparing/word-diff";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { markedNotes, runs } from "../../support/documents.js";

/** Whatever comes in, a parser gives a value of the right type or a message for the user. */
function expectValueOrRefusal(parse, type) {
  const value = parse();
  if (value?.refused === undefined) expect(value).toBeTypeOf(type);
  else expect(value.refused).toMatch(/\S/);
}

describe("cleaning a reply", () => {
  test.each([
    "Surely not.",
    "Sure, why not.",
    "Here is the plan:\n\none",
    "```js\nx\n```",
    "```\nx\n```",
    "```md\na\n```\n\n```md\nb\n```",
  ])("%j stays as it is", (reply) => expect(replacementFrom(reply, "old")).toBe(reply));

  test.each([
    ["```markdown\nnew\n```", "old", "new"],
    ["```markdown\nnew\n```", "```markdown\nold\n```", "```markdown\nnew\n```"],
    ["<!-- TARGET START -->\nnew\n<!-- TARGET END -->", "old", "new"],
    ["<think>hm</think>\n\nnew", "old", "new"],
    ["\na\r\nb\n", "  old ", "  a\nb "],
  ])("%j for %j", (reply, original, expected) => expect(replacementFrom(reply, original)).toBe(expected));

  test.each([
    [" \n", /empty/],
    ["<think>hm</think>", /empty/],
    ["<think>hm", /cut off/],
  ])("%j is never offered", (reply, message) => expect(replacementFrom(reply, "old").refused).toMatch(message));
});

describe("the word diff", () => {
  const shown = (before, after) =>
    wordDiff(before, after).map(({ from, to, insert }) => [before.slice(from, to), insert]);

  test("changes whole words, in any script", () => {
    expect(shown("the big red car is here", "the small blue car is there")).toEqual([
      ["big red", "small blue"],
      ["here", "there"],
    ]);
    expect(shown("我今天喜欢苹果", "我明天喜欢苹果")).toEqual([["今天", "明天"]]);
    expect(shown("مرحبا بالعالم", "مرحبا بالجميع")).toEqual([["بالعالم", "بالجميع"]]);
    expect(shown("hi 👩‍👩‍👧", "hi 👩‍👩‍👦")).toEqual([["👩‍👩‍👧", "👩‍👩‍👦"]]);
  });

  test("what is shown is exactly what is accepted", () => {
    fc.assert(
      fc.property(markedNotes(), markedNotes(), (a, b) => void expect(applyChanges(a, wordDiff(a, b))).toBe(b)),
      runs(300),
    );
  });

  test.each([
    ["a **bold** word", "a **loud** word", true],
    ["one\n\ntwo", "one", true],
    ["- one\n- two", "- one\n- three", true],
    ["a **bold** word", "a bold word", false],
    ["[link](https://a.test/one)", "[link](https://a.test/two)", false],
    ["> [!note]\n> one", "> [!note]\n> two", false],
    ["| a |\n|---|\n| b |", "| a |\n|---|\n| c |", false],
  ])("%j to %j can be drawn in the text: %s", (before, after, inText) => {
    const layout = reviewLayoutOf(new NoteSyntax(before), { from: 0, to: before.length }, wordDiff(before, after));
    expect(layout.inText).toBe(inText);
  });
});

describe("the CLI's settings", () => {
  test("arguments split at spaces and quotes, with nothing expanded", () => {
    expect(parseArguments(` --a 5 --b="x y" '' C:\\dir $HOME`)).toEqual([
      "--a",
      "5",
      "--b=x y",
      "",
      "C:\\dir",
      "$HOME",
    ]);
    expect(parseArguments('--a "b').refused).toMatch(/never closed/);
    expect(parseArguments("--tools=default").refused).toMatch(/--tools is not allowed/);
  });

  test("a model name never becomes a flag", () =>
    expect(cliArguments({ system: "s", model: "--verbose" }, "").refused).toMatch(/not a model name/));

  test("the environment cannot switch safe mode off", () => {
    expect(
      cliEnvironment({ Path: "a" }, parseEnvironment('# note\nexport PATH = "b=c"\nclaude_code_safe_mode=0'), true),
    ).toEqual({
      PATH: "b=c",
      CLAUDE_CODE_SAFE_MODE: "1",
      CLAUDE_CODE_DISABLE_ATTACHMENTS: "1",
    });
    expect(parseEnvironment("A=1\noops").refused).toMatch(/Line 2/);
  });
});

test.each(["http://h.test/v1", " http://h.test/v1/ ", "http://h.test/v1/chat/completions"])(
  "the address %j",
  (address) => expect(chatUrl(address).href).toBe("http://h.test/v1/chat/completions"),
);

test.each(["", "localhost:11434", "file:///a", "no address"])("%j is no address", (address) =>
  expect(chatUrl(address).refused).toMatch(/address/),
);

test("a bad value in AI Annotate's settings costs no other", () => {
  const data = {
    claudePath: "/a/b",
    timeout: -1,
    contextStrategy: "full",
    extraArgs: "--tools default",
    envVars: "A=1",
  };
  expect(importAiAnnotate({ ...data, recentInstructions: ["Shorten"] })).toEqual({
    settings: { cliPath: "/a/b", context: "full", environment: "A=1" },
    recent: ["Shorten"],
    skipped: [expect.stringMatching(/^timeout: /), expect.stringMatching(/^extraArgs: .*--tools/)],
  });
  expect(importAiAnnotate([]).refused).toMatch(/does not hold settings/);
});

describe("fuzzing", () => {
  const any = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom("success", "stop", "text", "", false));
  const some = (keys, value = any) => fc.dictionary(fc.constantFrom(...keys), value);

  test("settings and imports", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab=\"' \n#-\\") });
    const data = some(
      ["claudePath", "timeout", "extraArgs", "envVars", "contextStrategy", "recentInstructions"],
      fc.oneof(any, text),
    );
    fc.assert(
      fc.property(text, data, (line, stored) => {
        for (const parse of [parseArguments, parseEnvironment, chatUrl])
          expectValueOrRefusal(() => parse(line), "object");
        const { settings, skipped } = importAiAnnotate(stored);
        const recent =
          Array.isArray(stored.recentInstructions) && stored.recentInstructions.every((it) => typeof it === "string");
        expect(Object.keys(settings).length + skipped.length + Number(recent)).toBe(Object.keys(stored).length);
      }),
      runs(300),
    );
  });

  test("replies", () => {
    const choice = fc.record({ message: some(["content", "refusal"]), finish_reason: any }, { requiredKeys: [] });
    const body = fc.oneof(some(["error", "message", "choices"]), fc.record({ choices: fc.array(choice) }));
    const event = some(["subtype", "result", "is_error", "errors", "stop_reason", "message"]);
    fc.assert(
      fc.property(body, event, markedNotes(), (data, result, reply) => {
        expectValueOrRefusal(() => chatReply(200, JSON.stringify(data), "key"), "string");
        const line = Buffer.from(`${JSON.stringify({ type: "result", ...result })}\n`);
        expectValueOrRefusal(() => new CliOutput().push(line), "string");
        expectValueOrRefusal(() => replacementFrom(reply, "old"), "string");
      }),
      runs(300),
    );
  });

  test("the CLI's output reads the same wherever it is split", () => {
    fc.assert(
      fc.property(fc.string({ unit: "grapheme" }), fc.integer({ min: 1, max: 9 }), (result, size) => {
        const bytes = Buffer.from(`noise\r\n${JSON.stringify({ type: "result", subtype: "success", result })}`);
        const output = new CliOutput();
        for (let at = 0; at < bytes.length; at += size) output.push(bytes.subarray(at, at + size));
        expect(output.end(0, "")).toBe(result);
      }),
      runs(200),
    );
  });
});

test("only a reply for the inside of a table cell is made to fit one", () => {
  const text = "| old | y |\n|-|-|\n\nplain";
  const fitted = (passage) => {
    const from = text.indexOf(passage);
    return fitToPlace("a | [[b\\|c]]\nd", new NoteSyntax(text), { from, to: from + passage.length });
  };
  expect(fitted("old")).toBe("a \\| [[b\\|c]]<br>d");
  for (const passage of ["plain", "old | y", "| old | y |\n|-|-|"]) expect(fitted(passage)).toBe("a | [[b\\|c]]\nd");
});
