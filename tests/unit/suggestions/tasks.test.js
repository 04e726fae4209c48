import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../src/core/text/text-change";
import { isRefusal } from "../../../src/core/refusal";
import { acceptEdit } from "../../../src/features/suggestions/model/accept";
import { instructionSource } from "../../../src/features/suggestions/model/instructions";
import { relocate } from "../../../src/features/suggestions/model/place";
import { userPrompt } from "../../../src/features/suggestions/model/prompt";
import { instructionTasks, selectionTarget, taskAt } from "../../../src/features/suggestions/model/tasks";
import { frontmatterRange } from "../../../src/core/syntax/frontmatter";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { markedNotes, runs } from "../../support/documents.js";
import { applied } from "../../support/notes.js";

const tasks = (text) => instructionTasks(new NoteSyntax(text));
const targets = (text) => tasks(text).map((task) => task.refused ?? text.slice(task.target.from, task.target.to));
const at = (marked) => taskAt(new NoteSyntax(marked.replace("‸", "")), marked.indexOf("‸"));
const proposal = (note, { target, ...ask }, replacement) => ({ ask, place: { note, ...target }, replacement });

/** The note after accepting "NEW" for the task at the cursor, once `change` has been made to it. */
function accepted(marked, change = (text) => text) {
  const note = marked.replace("‸", "");
  const edit = acceptEdit(change(note), [proposal(note, at(marked), "NEW")]);
  return edit.stale.length ? "stale" : applied(change(note), edit);
}

describe("instructions", () => {
  test.each([
    ["back to the heading", "old\n\n# H\n\none\n\ntwo\n\n%%ai x %%\nafter", ["one\n\ntwo"]],
    ["never frontmatter", "---\nsecret: 1\n---\n\none\n%%ai x%%", ["one"]],
    ["two in a section do not overlap", "# H\none\n%%ai x%%\ntwo\n\n%%ai y%%", ["one", "two"]],
    ["a # comment in a fence is no heading", "one\n```sh\n# c\n```\n%%ai x%%", ["one\n```sh\n# c\n```"]],
    ["an underlined heading", "Title\n=====\none\n\n%%ai x%%", ["one"]],
    ["a heading in a callout starts no section", "one\n\n> # q\n\n%%ai x%%", ["one\n\n> # q"]],
    ["in a quote", "> one\n>\n> %%ai x%%", ["> one"]],
    ["over several lines", "one\n\n%%ai x\nand y\n%%\n", ["one"]],
    ["not in code", "one\n```\n%%ai x%%\n```\n`%%ai x%%`", []],
    ["not beside text", "one %%ai x%%\n\n%%ai x%% two", []],
    ["not other comments", "one\n%%aim high%%\n%% ai is a fad %%\n<!--ai x-->", []],
    ["not while unclosed", "one\n\n%%ai x\n\ntwo", []],
  ])("%s", (_, text, expected) => expect(targets(text)).toEqual(expected));

  test("model:NAME overrides the model, and can never be a flag", () => {
    expect(tasks("a\n%%ai model:llama3.2:3b Fix it %%")[0]).toMatchObject({
      model: "llama3.2:3b",
      instruction: "Fix it",
    });
    expect(tasks("a\n%%ai Name the model:T %%")[0]).toMatchObject({ model: null, instruction: "Name the model:T" });
    expect(targets("a\n%%ai model:--verbose Fix it %%")[0]).toMatch(/line 2 .*not a model name/);
  });

  test("one with no text or no words says so", () => {
    expect(targets("---\na: 1\n---\n%%ai x%%")[0]).toMatch(/line 4 has no text/);
    expect(targets("a\n%%ai model:m %%")[0]).toMatch(/does not say what to change/);
  });

  test("they get a group of their own in the index", () => {
    const syntax = new NoteSyntax("==a==\n\n%%ai x%%\n\n%%note%%");
    expect(instructionSource.refine(syntax.marks, syntax).map((it) => it.group)).toEqual([
      undefined,
      "AI instructions",
      undefined,
    ]);
    expect(syntax.marks[1].group).toBeUndefined();
  });

  test("in any note, targets stay apart and out of frontmatter, and all can be accepted at once", () => {
    const notes = fc.tuple(fc.constantFrom("", "---\nk: SECRET\n---\n"), fc.array(markedNotes(4), { maxLength: 4 }));
    fc.assert(
      fc.property(notes, ([head, parts]) => {
        const note = head + parts.join("\n%%ai fix %%\n");
        const found = tasks(note).filter((task) => !isRefusal(task));
        let floor = frontmatterRange(note)?.to ?? 0;
        for (const task of found) {
          expect(task.target.from).toBeGreaterThanOrEqual(floor);
          expect(userPrompt(new NoteSyntax(note), task, "full")).not.toContain("SECRET");
          floor = task.target.to;
        }
        const same = found.map((task) => proposal(note, task, note.slice(task.target.from, task.target.to)));
        const after = applyChanges(note, acceptEdit(note, same).changes);
        const writing = (text) => text.replaceAll("%%ai fix %%", "").replace(/[\s>]/g, "");
        expect(writing(after)).toBe(writing(note));
        expect(note.split("%%ai").length - after.split("%%ai").length).toBe(found.length);
      }),
      runs(400),
    );
  });
});

describe("at the cursor", () => {
  test.each([
    ["o‸ne\n\n\n\n\n\n%%ai a%%\ntwo\n%%ai b%%", "a"],
    ["one\n%%ai a%%‸\ntwo\n%%ai b%%", "a"],
    ["one\n%%ai a%%\n‸two\n\n\n%%ai b%%", "b"],
    ["one\n%%ai a%%\n\n\n‸", "a"],
    ["one\n%%ai a%%\n\n\n\n‸", undefined],
    ["==o‸ne==%%c%% <!--d-->\n%%ai a%%", "c\nd"],
    ["==o‸ne==^[Doe 2020]%%c%%", "c"],
    ["==o‸ne==^[d]", "d"],
    ["==o‸ne==\n%%ai a%%", "a"],
  ])("%j", (marked, instruction) => expect(at(marked)?.instruction).toBe(instruction));

  test("a pin has no text to change", () => expect(at("a ==‸==%%c%%").refused).toMatch(/no text/));

  test("a selection loses its frontmatter", () => {
    const syntax = new NoteSyntax("---\na: 1\n---\n\none \n");
    expect(selectionTarget(syntax, { from: 0, to: syntax.text.length })).toEqual({ from: 14, to: 17 });
    expect(selectionTarget(syntax, { from: 4, to: 8 }).refused).toMatch(/Properties/);
  });
});

describe("context", () => {
  const note = "---\nk: v\n---\nzero\n# A\none\n%%ai other%%\n# B\ntwo\n%%ai fix%%\n# C\nthree\n# D\nfour";
  const section = "# B\n<!-- TARGET START -->\ntwo\n<!-- TARGET END -->";
  test.each([
    ["section", section],
    ["neighbors", `# A\none\n${section}\n# C\nthree`],
    ["full", `zero\n# A\none\n${section}\n# C\nthree\n# D\nfour`],
  ])("%s", (context, expected) =>
    expect(userPrompt(new NoteSyntax(note), tasks(note)[1], context)).toBe(`Note:\n${expected}\n\nInstruction: fix\n`),
  );
});

describe("accepting", () => {
  test.each([
    ["‸one\n\n%%ai x%%\n\ntwo", "NEW\n\ntwo"],
    ["‸one\n%%ai x%%\ntwo", "NEW\ntwo"],
    ["‸one\n\n%%ai x%%\ntwo", "NEW\n\ntwo"],
    ["‸one\n\n%%ai x%%\n", "NEW\n"],
    ["‸one\n\n%%ai x%%", "NEW"],
    ["a ==🔴o‸ne== %%x%% b", "a NEW b"],
    ["a <mark>o‸ne %%x%%</mark> b", "a NEW b"],
    ["a ==o‸ne==%%x%%[^1] b\n\n[^1]: Source", "a NEW[^1] b\n\n[^1]: Source"],
    ["a {={id}o‸ne=} %%x%% b", "a {={id}NEW=} b"],
  ])("%j", (marked, expected) => expect(accepted(marked)).toBe(expected));

  test("it lands on its own text after the note has moved", () => {
    const note = "# A\nsame\n%%ai x%%\n# B\n‸same\n%%ai x%%";
    expect(accepted(note, (text) => `same\n${text}\nend`)).toBe("same\n# A\nsame\n%%ai x%%\n# B\nNEW\nend");
    expect(accepted(note, (text) => text.replace("B\nsame", "B\nother"))).toBe("stale");
  });

  test("a reworded instruction stays", () =>
    expect(accepted("‸one\n%%ai x%%", (text) => text.replace("x", "y"))).toBe("NEW\n%%ai y%%"));

  test("the next passage's instruction stays when its own is gone, even in the same words", () => {
    const note = "‸one\n%%ai x%%\n\ntwo\n%%ai x%%";
    expect(accepted(note, (text) => text.replace("%%ai x%%\n", ""))).toBe("NEW\n\ntwo\n%%ai x%%");
    expect(accepted(note, (text) => text.replace("one", "one more"))).toBe("NEW more\n\ntwo\n%%ai x%%");
  });

  test("one of two neighbouring copies is never taken for the other", () => {
    const copy = "A paragraph that stands twice in this note.";
    const note = `A longer opening\n\n${copy}\n\n${copy}\n\nEnd`;
    for (const from of [note.indexOf(copy), note.lastIndexOf(copy)]) {
      expect(relocate({ note, from, to: from + copy.length }, note.replace(`${copy}\n\n`, ""))).toBeNull();
    }
  });

  test("a passage is found after any edit that keeps clear of it", () => {
    fc.assert(
      fc.property(fc.array(markedNotes(3), { minLength: 4, maxLength: 4 }), ([a, b, c, d]) => {
        const place = { note: `${a}\nPASSAGE\n${b}`, from: a.length + 1, to: a.length + 8 };
        expect(relocate(place, `${c}\nPASSAGE\n${d}`)).toEqual({ from: c.length + 1, to: c.length + 8 });
        expect(relocate(place, `${a}\nPASS AGE\n${b}`)).toBeNull();
      }),
      runs(200),
    );
  });
});
