import { expect, test } from "vitest";
import { boxesOf, openDraft, SIGNED } from "../support/cards.js";
import { openWithChat } from "../support/chat-server.js";

const BEN = "{>>Ben (2026-12-21): <<}";
const NOTE = `Top\n\nBuy {~~figs~>plums~~}${BEN}{>>Cy (2026-12-22): Why?<<} and {++ripe ++}pears{-- today--}.\n\nEnd\n`;
const ACCEPTED = "Top\n\nBuy plums and ripe pears.\n\nEnd\n";
const REJECTED = "Top\n\nBuy figs and pears today.\n\nEnd\n";

const PLACES = `Top

A ~~gone~~ {~~old ~>new ~~}between {~~one~>two~~} and {==kept==}.

{author="Bot" date="2026-05-28"++attributed++} {--{"author":"Ana"}@@json--}

Start {++first

middle

last++} finish.

| a | b |
| - | - |
| {~~cell~>room~~} | x |

> [!note]
> Call {--out--} here.
`;

/** The text that shows, in runs, with how each is decorated by any element around it. */
const decorated = (view) =>
  view.evaluate((root) => {
    const lines = { "line-through": "", underline: "", all: "" };
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { data, parentElement } = walker.currentNode;
      if (parentElement.closest(".inkmark-margin") || !parentElement.checkVisibility()) continue;
      lines.all += data;
      const found = new Set();
      for (let el = parentElement; el !== root; el = el.parentElement)
        found.add(getComputedStyle(el).textDecorationLine);
      for (const line of ["line-through", "underline"])
        if (found.has(line) && data.trim()) lines[line] += `${data.trim()}|`;
    }
    return lines;
  });

const hasFocus = (card) => card.evaluate((el) => el === document.activeElement);

test.each(["live", "reading"])("%s: changes are drawn without their markup, wherever they stand", async (mode) => {
  const { app, view, cards } = await openDraft(PLACES, { mode, viewport: { width: 1280, height: 1100 } });
  await expect
    .poll(() => decorated(view))
    .toMatchObject({
      "line-through": "gone|old|one|json|cell|out|",
      underline: "new|two|attributed|first|middle|last|room|",
      all: expect.not.stringMatching(/[{}~@]|\+\+|--|author/),
    });
  await expect.poll(() => cards.count()).toBe(7);
  await expect.poll(() => cards.filter({ hasText: "attributed" }).getAttribute("data-author")).toBe("Bot");
  if (mode === "reading") return;
  await app.select("js‸on");
  expect((await decorated(view)).all).not.toContain("{--");
  await app.open("a.md", "source");
  await expect.poll(async () => (await decorated(view)).all).toContain('{--{"author":"Ana"}@@json--}');
  await expect.poll(async () => (await decorated(view)).all).toContain("{--out--}");
  expect((await decorated(view)).underline).toContain("two");
});

test.each(["live", "reading"])("%s: cards say who proposes what, and their buttons keep working", async (mode) => {
  const { app, cards, card } = await openDraft(`${NOTE}\nx{++,++} y{++,++} z{++,++}\n`, { mode });
  await expect.poll(() => cards.count()).toBe(6);
  expect(await card("plums").textContent()).toMatch(/Ben[^]*Replace\s*figs\s*plums[^]*Cy[^]*Why\?/);
  const press = async (which, name, left) => {
    await which.click({ position: { x: 4, y: 10 } });
    await which.getByRole("button", { name, exact: true }).click();
    await expect.poll(() => cards.count()).toBe(left);
  };
  await press(card("plums"), "Accept", 5);
  await press(card("ripe"), "Reject", 4);
  await press(card("today"), "Accept", 3);
  await press(cards.nth(1), "Reject", 2);
  await press(cards.nth(1), "Accept", 1);
  await expect.poll(() => app.text()).toBe("Top\n\nBuy plums and pears.\n\nEnd\n\nx{++,++} y z,\n");
});

test.each(["live", "reading"])("%s: beside a margin a change has no chip, and its card is one line", async (mode) => {
  const blocks = "{++\n\n```\nb\n```\n\n%%%%++}";
  const note = `Top\n\nSo{++,++}${BEN} sea{~~-~> ~~}like{++\n\n++}it {++b {--c --}${BEN}d++} is${blocks}`;
  const { app, view, cards, card, chips, keys } = await openDraft(note, { mode });
  const shown = () => cards.locator(".inkmark-card-words").allInnerTexts();
  const names = ["Add a comma", "Replace a hyphen with a space", "Add a paragraph break"];
  await expect.poll(shown).toEqual([...names.with(1, "a hyphen → a space"), "b c d", "c", "```↵b↵```"]);
  expect(Math.max(...(await boxesOf(cards)).map(({ height }) => height))).toBeLessThan(30);
  expect(await chips.filter({ visible: true }).count()).toBe(0);
  expect((await decorated(view)).all).not.toContain("%");
  for (const [index, sign] of [",", "-", "↵"].entries()) {
    await view.locator(".is-slight", { hasText: sign }).click();
    await expect.poll(() => card(names[index]).getAttribute("class")).toContain("is-active");
  }
  if (mode === "live") {
    await app.select("S‸o");
    for (let step = 0; step < 3; step++) await keys.press("ArrowRight");
    expect(await app.marked()).toContain(" ‸sea");
  }
  await card("hyphen").getByRole("button", { name: "Accept" }).click();
  await expect.poll(() => app.text()).toContain("sea like");
  await app.page.setViewportSize({ width: 600, height: 800 });
  await expect.poll(() => cards.count()).toBe(0);
  await chips.first().click();
  await expect.poll(shown).toEqual(["Add a comma"]);
});

test.each([
  ["live", 1280],
  ["reading", 1280],
  ["live", 600],
  ["reading", 600],
  ["source", 1280],
])("%s, %i wide: a review is worked through by keyboard alone", async (mode, width) => {
  const far = `${NOTE}${"\nFiller.\n".repeat(120)}\nLast {++word++}\n`;
  const { app, card, keys } = await openDraft(far, { mode, viewport: { width, height: 800 } });
  const isOn = (words) => expect.poll(() => hasFocus(card(words))).toBe(true);
  expect(await app.command("next-change")).toBe(true);
  await isOn("plums");
  await keys.press("c");
  await keys.type("Any day");
  await keys.press("Enter");
  await expect.poll(() => app.text()).toContain(`{>>${SIGNED}Any day<<}`);
  await isOn("Any day");
  await keys.press("x");
  await expect.poll(() => app.text()).toContain(`{>>${SIGNED}✓<<}`);
  await isOn("Marked as done");
  await keys.press("ArrowDown");
  await isOn("ripe");
  const lit = app.page.locator(".inkmark-lit:visible");
  if (width > 600 && mode !== "source")
    await expect.poll(() => lit.allTextContents()).toContainEqual(expect.stringContaining("ripe"));
  await keys.press("n");
  await isOn("today");
  await keys.press("y");
  await isOn("word");
  await app.command("accept-change");
  await expect.poll(() => app.text()).toContain("Last word\n");
  await app.command("previous-change");
  await isOn("plums");
  await keys.press("y");
  await expect.poll(() => app.text()).toContain("Top\n\nBuy plums and pears.\n");
  expect(await app.command("next-change")).toBe(false);
});

test("the keys reach changes in tables and callouts, and undo a decision", async () => {
  const note =
    "Top\n\n| a | b |\n| - | - |\n| {~~cell~>room~~} | x |\n\n> [!note]\n> Call {--out--} here.\n\nAn {++end++}\n";
  const { app, card, keys } = await openDraft(note);
  const isOn = (words) => expect.poll(() => hasFocus(card(words))).toBe(true);
  await app.command("next-change");
  await isOn("room");
  await keys.press("y");
  await isOn("out");
  await keys.press("n");
  await isOn("end");
  expect(await app.text()).toMatch(/\| room +\| x[^]*Call out here/);
  await keys.press("ControlOrMeta+z");
  await expect.poll(() => app.text()).toMatch(/\| room +\| x[^]*Call \{--out--\} here/);
});

test("commands appear only where they can act, and each is one undo step", async () => {
  const { app } = await openDraft(NOTE);
  await app.select("To‸p");
  expect([await app.command("accept-change"), await app.command("reject-change")]).toEqual([false, false]);
  const tried = async (id, expected) => {
    expect(await app.command(id)).toBe(true);
    await expect.poll(() => app.text()).toBe(expected);
    await app.undo();
    expect(await app.text()).toBe(NOTE);
  };
  await app.select("ri‸pe");
  await tried("accept-change", NOTE.replace("{++ripe ++}", "ripe "));
  await app.select([NOTE.indexOf("and"), NOTE.length]);
  await tried("reject-change", NOTE.replace("{++ripe ++}pears{-- today--}", "pears today"));
  await tried("accept-all-changes", ACCEPTED);
  await tried("reject-all-changes", REJECTED);

  await app.open("a.md", "reading");
  expect(await app.command("accept-change")).toBe(false);
  await app.reading
    .locator("p .inkmark-inserted", { hasText: "plums" })
    .evaluate((el) => getSelection().selectAllChildren(el));
  expect(await app.command("accept-change")).toBe(true);
  await expect.poll(() => app.text()).toContain("Buy plums and {++ripe");
  await app.page.locator(".notice").getByText("Undo").last().click();
  await expect.poll(() => app.reading.locator(".inkmark-change").count()).toBe(3);
  await app.command("reject-all-changes");
  await expect.poll(() => app.text()).toBe(REJECTED);
  await expect.poll(() => app.command("accept-all-changes")).toBe(false);
  await app.page.locator(".notice").getByText("Undo").last().click();
  await expect.poll(() => app.text()).toBe(NOTE);
});

test("a preview shows either outcome, says what it is, and writes nothing", async () => {
  const note = `---\na: 1\n---\n${NOTE}\n{==Kept==}{>>Hm<<}\n`;
  const { app } = await openDraft(note);
  await app.command("preview-accepted");
  const modal = app.page.locator(".inkmark-decided");
  const shown = () => modal.locator(".inkmark-decided-note p").allTextContents();
  await expect.poll(shown).toEqual(["Top", "Buy plums and ripe pears.", "End", "Kept"]);
  expect(await modal.innerText()).toContain("A preview with 3 changes accepted. The note itself is unchanged.");
  await modal.getByRole("button", { name: "If all rejected" }).click();
  await expect.poll(shown).toEqual(["Top", "Buy figs and pears today.", "End", "Kept"]);
  expect(await modal.locator(".inkmark-deleted, .inkmark-inserted").count()).toBe(0);
  expect(await app.text()).toBe(note);
});

test("the sidebar decides one row, the selected rows, or all that it lists", async () => {
  const files = { "b.md": "a{++1++}{++2++}{--3--} b\n" };
  const { app, keys } = await openDraft(NOTE, { files });
  await app.command("search-marks");
  const rows = app.page.locator('.inkmark-row[data-kind="change"]');
  const row = (words) => rows.filter({ hasText: words });
  await expect.poll(() => rows.count()).toBe(6);
  await row("plums").hover();
  await row("plums").locator(".inkmark-row-reject").click();
  await expect.poll(() => app.text("a.md")).toContain("Buy figs and {++ripe");
  await expect.poll(() => rows.count()).toBe(5);
  await row("ripe").click({ modifiers: ["Alt"] });
  await app.page.locator(".inkmark-bulk-bar").getByLabel("Accept changes").click();
  await expect.poll(() => app.text("a.md")).toContain("and ripe pears{--");
  await expect.poll(() => rows.count()).toBe(4);
  await row("today").click({ modifiers: ["Alt"] });
  await keys.press("n");
  await expect.poll(() => app.text("a.md")).toContain("and ripe pears today.");
  await expect.poll(() => rows.count()).toBe(3);
  await app.command("accept-listed-changes");
  await app.page.locator(".modal").getByRole("button", { name: "Accept" }).click();
  await expect.poll(() => app.text("b.md")).toBe("a12 b\n");
  await app.command("undo-job");
  await expect.poll(() => app.text("b.md")).toBe(files["b.md"]);
});

test.each(["live", "reading"])("%s: Suggest a change writes only what differs, signed", async (mode) => {
  const { app, view, card, keys } = await openDraft("Top\n\nBuy some figs today.\n", { mode });
  if (mode === "live") await app.select("Buy some figs today.");
  else await view.getByText("Buy some").click({ clickCount: 3 });
  if (mode === "live") await app.command("suggest-change");
  else await app.page.locator(".inkmark-selection-bar").getByLabel("Suggest a change").click();
  const field = app.page.locator(".inkmark-card-popover textarea");
  expect(await field.inputValue()).toBe("Buy some figs today.");
  await keys.type("Buy some plums today.");
  await view.getByText("Top").click();
  await field.click();
  await keys.press("Enter");
  await expect.poll(() => app.text()).toMatch(/^Top\n\nBuy some \{~~figs~>plums~~\}%%Ana \([\d-]+\): %% today\.\n$/);
  await expect.poll(() => card("plums").innerText()).toContain("Ana");
});

test("an AI suggestion is kept as changes under the model's name, and answers to the same keys", async () => {
  const { app, ask, chat, button } = await openWithChat({ "a.md": "The very big dog.\n\n%%ai Shorten %%\n\nEnd.\n" });
  await ask("Short‸en");
  await chat.reply("The huge dog.");
  await button("Keep for later").click();
  await expect.poll(() => app.text()).toMatch(/^The \{~~very big~>huge~~\}%%small \([\d-]+\): %% dog\.\n\nEnd\.\n$/);
  await app.undo();
  await ask("Short‸en");
  await chat.reply("The vast dog.");
  await button("Keep for later").waitFor();
  await app.command("next-change");
  await expect.poll(() => hasFocus(app.page.locator(".inkmark-suggestion"))).toBe(true);
  await app.page.keyboard.press("y");
  await expect.poll(() => app.text()).toBe("The vast dog.\n\nEnd.\n");
});

test.each(["live", "reading"])(
  "in %s, CriticMarkup that is padded, nested or long is drawn without its signs",
  async (mode) => {
    const note =
      "A {== one ==} b {== two ==}{>>Why?<<} c {++d{--e--}f++}.\n\nG {==h\n\ni==} j {>>One.\n\nTwo.<<} k.\n\nEnd.";
    const { app, view, cards } = await openDraft(note, { mode });
    if (mode === "live") await app.select("End‸");
    await expect.poll(() => cards.count()).toBe(4);
    const text = view.locator(".cm-content, .markdown-preview-sizer").first();
    expect(await text.innerText()).not.toMatch(/[{}=<>]|One|Two/);
    expect((await text.locator(".inkmark-anchor").allInnerTexts()).join("").replace(/\s/g, "")).toBe("onetwohi");
  },
);
