// Comments are not sent unless they are the instruction or a setting lets them in, and none is lost to a reply.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { acceptEdit } from "../../../src/features/suggestions/model/accept";
import { keepsComments } from "../../../src/features/suggestions/model/withheld";
import { userPrompt } from "../../../src/features/suggestions/model/prompt";
import { fitToPlace } from "../../../src/features/suggestions/model/reply";
import { selectionTarget, selectionTask, taskAt } from "../../../src/features/suggestions/model/tasks";
import { runs } from "../../support/documents.js";
import { applied } from "../../support/notes";
import { readMarked } from "../wrap/marked-text";

function asked(marked) {
  const { text, selections } = readMarked(marked);
  const syntax = new NoteSyntax(text);
  const [{ anchor: from, head: to }] = selections;
  const task = from === to ? taskAt(syntax, to) : selectionTask(selectionTarget(syntax, { from, to }), "fix");
  const prompt = (withComments) => userPrompt(syntax, task, "full", withComments);
  const passage = () => /START -->\n?([^]*?)\n?<!-- TARGET END/.exec(prompt())[1];
  const fitted = (reply) => fitToPlace(reply, syntax, task.target, task.origin !== "highlight");
  function accept(reply) {
    const { target, ...ask } = task;
    return applied(text, acceptEdit(text, [{ ask, place: { note: text, ...target }, replacement: fitted(reply) }]));
  }
  return { syntax, task, prompt, passage, fitted, accept };
}

const COMMENTED = [
  "a %%SECRET%% b",
  "a <!-- SECRET --> b",
  "%%SECRET%% a",
  "a ==b==%%SECRET%% c",
  "a ==b== %%SECRET%%%%Sam (2025-01-05): SECRET%%",
  "a ==b %%SECRET%% d== c",
  "a {={id}b=}<!-- SECRET --> c",
  "a {==b==}{>>SECRET<<} c",
  "a {>>SECRET<<} c",
  "a ==b==^[Sam (2025-01-05): SECRET] c",
  "a ==b==%%SECRET%%^[Doe 2020] c",
  "%%\nSECRET\n\n# SECRET\n%%",
  "<!--\nSECRET\n\nSECRET\n-->",
  "> a\n> %%\n> SECRET\n> %%\n> b",
  "- a %%SECRET%%\n- b",
  "# a %%SECRET%%",
  "| a | b |\n|-|-|\n| c %%SECRET%% | d |",
  "[a %%SECRET%%](u)",
  "<div>\na <!-- SECRET --> %%SECRET%%\n</div>",
];

describe("the context", () => {
  test.each([...COMMENTED, "%% SECRET\n\nnever closed SECRET"])("leaves out the comments of %j", (text) => {
    const { prompt } = asked(`‹one›\n\n${text}`);
    expect(prompt()).not.toMatch(/SECRET|Sam/);
    expect(prompt(true)).toContain(text);
  });

  test("keeps code and citations", () => {
    const text = "`%%a%%` `{>>a<<}` ==b==^[Doe 2020]\n\n```\n<!-- c --> {>>d<<}\n```";
    expect(asked(`‹one›\n\n${text}`).prompt()).toContain(text);
  });

  test("leaves out the rest of a comment that the selection starts, ends or lies in", () => {
    for (const marked of ["%%SECRET ‹SECRET%% a› b", "a ‹b %%SECRET› SECRET%%", "a %%SECRET ‹b› SECRET%%"])
      expect(asked(marked).prompt()).not.toContain("SECRET");
    expect(asked("a %%one ‹two› three%%").passage()).toBe("two");
  });

  test("comes before the instruction, which a server that drops the head then still reads", () =>
    expect(asked("‹one› two").prompt()).toMatch(/two\n\nInstruction: fix\n$/));

  test("never holds another instruction or a marker, whatever the setting", () =>
    expect(asked("‹one›\n\ntwo <!--SR:!2025-01-05,40,270-->\n%%ai other%%").prompt(true)).not.toMatch(/SR|other/));
});

describe("comments in the passage", () => {
  test.each([
    ["‹a %%c%% b›", "a b", "x b", "x %%c%% b"],
    ["‹%%c%% a b›", "a b", "x b", "%%c%% x b"],
    ["‹See ==a==%%c%%›", "See ==a==", "==a== is seen", "==a==%%c%% is seen"],
    ["‹==a==%%1%% and ==b== %%2%%%%✓%%›", "==a== and ==b==", "==b== or ==a==", "==b== %%2%%%%✓%% or ==a==%%1%%"],
    ["‹x ==old==%%c%% y›", "x ==old== y", "So ==new words==, y", "So ==new words==%%c%%, y"],
    ["‹a\n\n%%\nc\n\nd\n%%\n\nb›", "a\n\nb", "A\n\nB", "A\n\n%%\nc\n\nd\n%%\n\nB"],
    ["‹%%c%%\n\n%%\nd\n%%\n\nb›", "b", "B", "%%c%%\n\n%%\nd\n%%\n\nB"],
    ["‹run a %%c%% b now›", "run a b now", "run `a b` now", "run `a b` %%c%% now"],
    ["==‹a %%c%%›==", "a", "b", "==b %%c%%=="],
    ["‸a %%c%%\n%%ai fix%%", "a", "b", "b %%c%%"],
    ["==‸a <mark>b</mark>%%c%%==%%fix%%", "a <mark>b</mark>", "x <mark>b</mark>", "x <mark>b</mark>%%c%%"],
  ])("of %j are not sent, and come back", (marked, sent, reply, expected) => {
    expect(asked(marked).passage()).toBe(sent);
    expect(asked(marked).accept(reply)).toBe(expected);
  });

  test("with the setting, they are listed apart, so that the reply cannot alter them", () => {
    const { prompt } = asked("‹a %%too long%% b›");
    expect(prompt(true)).toMatch(/START -->a b<!--[^]*too long[^]*Instruction/);
  });

  test("a reply in which one would become visible is found out", () => {
    const { syntax, task, fitted } = asked("‹a %%c%% b›");
    expect(keepsComments(syntax, task.target, fitted("x b"))).toBe(true);
    expect(keepsComments(syntax, task.target, "`a %%c%% b`")).toBe(false);
    expect(keepsComments(syntax, task.target, "a b")).toBe(false);
  });

  test("in any mix, none is sent, and each comes back where it was when only words change", () => {
    const passages = fc.array(fc.constantFrom(...COMMENTED, "a plain b"), { minLength: 1, maxLength: 5 });
    const reworded = (text) => text.replace(/\b[ac]\b/g, "other");
    fc.assert(
      fc.property(passages, (parts) => {
        const text = `${parts.join("\n\n")}\n\nend`;
        const { prompt, passage, accept } = asked(`‹${text}›`);
        expect(prompt()).not.toContain("SECRET");
        expect(accept(reworded(passage()))).toBe(reworded(text));
      }),
      runs(200),
    );
  });
});

describe("a thread as the instruction", () => {
  test.each([
    ["==‸a==%%Sam (2025-01-05): Shorten%%", "Shorten", null],
    ["==‸a==%%Sam (2025-01-05): model:big Shorten%%%%(2025-01-06): A lot%%", "Shorten\nA lot", "big"],
    ["==‸a==%%Shorten%%%%Sam (2025-01-05): ✓%%%%More%%", "Shorten\nMore", null],
    ["==‸a==%%Shorten%%%%✓%%\n%%ai Other%%", "Other", null],
  ])("%j asks %j", (marked, instruction, model) => expect(asked(marked).task).toMatchObject({ instruction, model }));

  test.each(["==‸a==%%✓%%", "==‸a==%%x%%%%Sam (2025-01-05): ✓%%", "==‸a==%%x%%%%✓%%^[Doe]", "‸a\n%%ai x%%%%✓%%"])(
    "%j is done, and asks nothing",
    (marked) => expect(asked(marked).task).toBeNull(),
  );

  test("no signature is sent, and Accept takes the whole thread", () => {
    const { prompt, accept } = asked("x ==‸a==%%Sam (2025-01-05): Shorten%% y");
    for (const withComments of [false, true]) expect(prompt(withComments)).not.toMatch(/Sam|2025/);
    expect(accept("b")).toBe("x b y");
  });
});
