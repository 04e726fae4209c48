// Random sequences of everything that can happen to a vault. After each step the index must equal a fresh parse, and
// the notes must equal a model that only knows what each step was meant to change.
import fc from "fast-check";
import { expect, test } from "vitest";
import { quotationBelow } from "../../src/core/index/quotation";
import { NoteSyntax } from "../../src/core/syntax/note-syntax";
import { parse } from "../../src/index";
import { runs } from "../support/documents.js";
import { marksIn, openSidebar } from "../support/sidebar.js";

const PATHS = ["a.md", "b.MD", "f/c.md", "f/d.md", "g/e.md"];
const LINES = [
  "plain",
  "==twin==",
  "==twin== again",
  "x ==🔴red==%%c%% y",
  "- {={a/b}ann=}",
  "> <=<note>tag=> z",
  "`==code==`",
];
const lf = (text) => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");

const path = fc.constantFrom(...PATHS);
const text = fc
  .tuple(
    fc.constantFrom("", "\uFEFF"),
    fc.array(fc.constantFrom(...LINES), { maxLength: 4 }),
    fc.constantFrom("\n", "\r\n", "\r"),
  )
  .map(([bom, lines, end]) => bom + lines.join(end + end));
const fault = fc.constantFrom("none", "none", "slow", "fail");
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ type: fc.constant("write"), path, text, fault }) },
  { weight: 2, arbitrary: fc.record({ type: fc.constant("type"), path, line: fc.constantFrom(...LINES) }) },
  {
    weight: 4,
    arbitrary: fc.record({
      type: fc.constant("act"),
      pick: fc.nat(),
      action: fc.constantFrom("Resolve", "Add comment…"),
      fault,
      race: fc.boolean(),
    }),
  },
  fc.record({ type: fc.constant("rename"), path, to: path }),
  fc.record({ type: fc.constant("moveFolder") }),
  fc.record({ type: fc.constant("remove"), path }),
  fc.record({ type: fc.constant("close") }),
  fc.record({ type: fc.constant("restart"), path, text }),
);

const STEPS = {
  async write({ app, notes }, { path, text, fault }) {
    await app.host.saveAll();
    if (fault !== "none") {
      await (fault === "slow" ? app.host.slowReads(path, 150, 1) : app.host.failReads(path, 1));
      await app.host.write(path, "==superseded==");
    }
    await app.host.write(path, text);
    notes.set(path, text);
  },
  async type({ app, notes }, { path, line }) {
    if (!notes.has(path)) return;
    await app.open(path);
    await app.select(0);
    await app.page.keyboard.insertText(`${line}\n\n`);
    notes.set(path, `${line}\n\n${lf(notes.get(path))}`);
  },
  async rename({ app, notes }, { path, to }) {
    if (!notes.has(path) || notes.has(to)) return;
    await app.host.rename(path, to);
    notes.set(to, notes.get(path)).delete(path);
  },
  async moveFolder(world) {
    const moved = [...world.notes].filter(([path]) => path.startsWith("f/"));
    if (moved.length === 0) return;
    const to = `moved ${++world.moves}`;
    await world.app.host.rename("f", to);
    for (const [path, text] of moved) world.notes.set(to + path.slice(1), text).delete(path);
  },
  async remove({ app, notes }, { path }) {
    if (notes.delete(path)) await app.host.delete(path);
  },
  async close({ app }) {
    await app.host.saveAll();
    await app.page.evaluate(() => window.app.workspace.detachLeavesOfType("markdown"));
  },
  async restart({ app, notes }, { path, text }) {
    await app.host.saveAll();
    await app.restart({ [path]: text });
    notes.set(path, text);
  },
  async act({ app, sidebar, notes }, { pick, action, fault, race }) {
    const marks = (await marksIn(app)).slice(0, 8);
    if (marks.length === 0) return;
    const { path, line } = marks[pick % marks.length];
    await sidebar.list.press("Home");
    await expect.poll(() => sidebar.el.innerText()).toContain(`${(await marksIn(app)).length} mark`);
    await app.page.waitForTimeout(60);
    await sidebar.el
      .locator(".inkmark-row")
      .nth(pick % marks.length)
      .click({ button: "right" });
    await app.host.saveAll();
    if (race) await STEPS.write({ app, notes }, { path, text: "moved\n\n" + lf(notes.get(path)), fault: "none" });
    if (race) await expect.poll(async () => lf(await app.text(path))).toBe(notes.get(path));
    const isOpen = (await app.activePath()) === path;
    if (fault === "fail" && !isOpen) await app.host.failWrites(path, 1);
    await app.host.clearNotices();
    const clearing = marks[pick % marks.length].comments.length > 0 ? "Clear mark and comments" : "Remove mark";
    await app.menu(action === "Resolve" ? clearing : action);
    if (action !== "Resolve") {
      await app.page.locator(".modal textarea").fill("new");
      await app.page.keyboard.press("Enter");
    }

    // Parts alternate between a line and its line end.
    const parts = notes.get(path).split(/(\r\n|\r|\n)/);
    const at = (line - 1 + (race ? 2 : 0)) * 2;
    parts[at] =
      action === "Resolve"
        ? parts[at].replace(/==🔴?|==|%%.*%%|\{=\{a\/b\}|=\}|<=<note>|=>/gu, "")
        : parts[at].replace(/(?:\w==|=\}|=>)(?:%%\w+%%)*/, "$&%%new%%");
    const refusal = async () => (await app.notices()).find((notice) => /could not/.test(notice));
    await expect
      .poll(async () => lf(await app.text(path)) === lf(parts.join("")) || Boolean(await refusal()))
      .toBe(true);
    if (await refusal()) {
      expect(race || fault === "fail", await refusal()).toBe(true);
      await app.page.keyboard.press("Escape");
    } else notes.set(path, isOpen ? lf(parts.join("")) : parts.join(""));
    await app.page.locator(".modal").waitFor({ state: "detached" });
  },
};

/** What the API should give for a note: `parse`, with the path, and the quotation below a mark that only labels one. */
function freshMarks(path, text) {
  const syntax = new NoteSyntax(lf(text));
  const quotations = syntax.marks.map((mark) => quotationBelow(syntax, mark) ?? undefined);
  return parse(text).map((mark, index) => ({ path, ...mark, quotation: quotations[index] }));
}

async function check({ app, notes }, history) {
  const fresh = [...notes].flatMap(([path, text]) => freshMarks(path, text));
  const byPlace = (marks) => marks.map((mark) => JSON.stringify(mark)).sort();
  await expect.poll(async () => byPlace(await marksIn(app)), { message: history }).toEqual(byPlace(fresh));
  await app.host.clearFaults();
  const open = await app.activePath();
  for (const [path, text] of notes) {
    const same = path === open ? lf : (raw) => raw;
    await expect
      .poll(async () => same(await (path === open ? app.text(path) : app.host.read(path))), { message: history })
      .toBe(same(text));
  }
}

const sequences = fc.sample(fc.array(step, { minLength: 30, maxLength: 30 }), runs(2));

test.each(sequences.map((steps, number) => [number, steps]))(
  "random sequence %i keeps the index true and the text whole",
  async (_, steps) => {
    const notes = new Map(PATHS.slice(0, 4).map((path) => [path, LINES.join("\r\n\r\n")]));
    const { app, sidebar } = await openSidebar(Object.fromEntries(notes));
    await sidebar.press("Group and sort");
    await app.menu("Nothing");
    const world = { app, sidebar, notes, moves: 0 };
    for (const [index, current] of steps.entries()) {
      await STEPS[current.type](world, current);
      await check(world, JSON.stringify(steps.slice(Math.max(0, index - 4), index + 1)));
    }
  },
);
