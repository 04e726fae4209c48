// Seeing annotations: labels in the margin, the names under the pointer, and the bar's recent identifiers.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { selectRendered } from "../support/rendered-selection.js";

const NESTED = "Well, {={money}the {={family}{={work}wages went=}, and he left=} for good=}.";
const NOTE = `${NESTED}\n\nPlain words.\n\n%%(k1 theme/loss%%It was dark.\n\nAnd cold%%k1)%%.\n\n> [!note]\n> {={memo}aside=}\n`;
const ALWAYS = { cards: { labels: "always" } };

async function open(text, mode, options) {
  const app = await openApp({ files: { "a.md": text, "plain.md": "No marks." }, ...options });
  await app.open("a.md", mode);
  return app;
}

const expectLabels = (app) => expect.poll(() => app.page.locator(".inkmark-label:visible").allTextContents());
const boxes = (app, selector) =>
  app.page.locator(`${selector}:visible`).evaluateAll((all) => all.map((el) => el.getBoundingClientRect().toJSON()));
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const names = (app) => app.page.locator(".inkmark-popover .inkmark-identifier").allTextContents();

test("at first, labels show only at the cursor, and writing there moves nothing and shows no delimiter", async () => {
  const app = await open(NOTE);
  await app.select("Pla‸in");
  const before = await boxes(app, ".cm-line");
  await app.select("wa‸ges");
  await expectLabels(app).toEqual(["money", "family", "work"]);
  await app.page.keyboard.type("xx");
  expect(await app.editor.locator(".cm-line").first().innerText()).toBe(
    "Well, the waxxges went, and he left for good.",
  );
  expect(await boxes(app, ".cm-line")).toEqual(before);
  await app.select("co‸ld");
  await expectLabels(app).toEqual(["theme/loss"]);
  await app.select("Pla‸in");
  await expectLabels(app).toEqual([]);
});

test.each([
  ["live", {}],
  ["reading", {}],
  ["live", { mobile: true, viewport: { width: 390, height: 800 } }],
])(
  "in %s view %j, each annotation has a label and a stripe, clear of the text, the cards and each other",
  async (mode, options) => {
    const app = await open(`==Top==%%Why?%%\n\n${NOTE}`, mode, {
      data: ALWAYS,
      viewport: { width: 1700, height: 800 },
      ...options,
    });
    if (options.mobile) await app.page.evaluate(() => window.app.workspace.leftSplit.collapse());
    await expectLabels(app).toEqual(expect.arrayContaining(["money", "theme/loss", "memo"]));
    if (!options.mobile) await expectLabels(app).toEqual(["money", "family", "work", "theme/loss", "memo"]);
    if (!options.mobile) await app.page.locator(".inkmark-card:visible").waitFor();
    const drawn = [...(await boxes(app, ".inkmark-label")), ...(await boxes(app, ".inkmark-stripe"))];
    const others = [...(await boxes(app, ".inkmark-card")), ...(await boxes(app, ".inkmark-annotation"))];
    for (const box of drawn) expect([...drawn, ...others].filter((other) => meet(box, other))).toEqual([box]);
    const [stripe] = await boxes(app, '.inkmark-stripe[data-id="theme/loss"]');
    const words = await boxes(app, '.inkmark-annotation[data-id="theme/loss"]');
    expect(Math.abs(stripe.top - words[0].top) + Math.abs(stripe.bottom - words.at(-1).bottom)).toBeLessThan(2);
    const overflow = await app.page
      .locator(".inkmark-labels")
      .evaluate(({ parentElement: el }) => el.scrollWidth - el.clientWidth);
    expect(overflow).toBe(0);
  },
);

test("labels take room only in a note with annotations, and go with the setting and with the plugin", async () => {
  const app = await open(NOTE, "live", { data: ALWAYS, viewport: { width: 1050, height: 800 } });
  const padding = () =>
    app.editor
      .locator(".cm-scroller")
      .first()
      .evaluate((el) => el.style.paddingInlineEnd);
  await expectLabels(app).toHaveLength(5);
  expect(await padding()).not.toBe("");
  await app.open("plain.md");
  await expect.poll(padding).toBe("");
  await app.open("a.md");
  await expectLabels(app).toHaveLength(5);
  await app.host.setData({ cards: { labels: "never" } });
  await expectLabels(app).toEqual([]);
  await expect.poll(padding).toBe("");
  await app.host.setData(ALWAYS);
  await expectLabels(app).toHaveLength(5);
  await app.disable();
  expect(await app.page.locator(".inkmark-labels").count()).toBe(0);
});

test("pointing names every identifier, whose tints do not blend, and typing puts the names away", async () => {
  const app = await open(NOTE);
  await app.select("Pla‸in");
  await app.editor.getByText("wages went").hover();
  await expect.poll(() => names(app)).toEqual(["money", "family", "work"]);
  const tints = await app.editor
    .locator(".cm-line")
    .first()
    .locator(".inkmark-annotation")
    .evaluateAll((all) => all.map((el) => getComputedStyle(el).backgroundColor !== "rgba(0, 0, 0, 0)"));
  expect(tints).toEqual([true, false, false]);
  await app.page.keyboard.type("x");
  expect(await names(app)).toEqual([]);
});

test("a tap names them too, and on a phone names them only once", async () => {
  const app = await open(NOTE, "reading", { mobile: true, touch: true, viewport: { width: 390, height: 800 } });
  await app.page.evaluate(() => window.app.workspace.leftSplit.collapse());
  await app.reading.getByText("wages went").tap();
  await expect.poll(() => names(app)).toEqual(["money", "family", "work"]);
  await expect.poll(() => app.page.locator(".inkmark-stripe:visible").count()).toBe(3);
  await expectLabels(app).toEqual([]);
  await app.page.keyboard.press("Shift");
  await expectLabels(app).toEqual(["money", "family", "work"]);
});

test("beside cards, the labels at the cursor lie level unless a card is in their way", async () => {
  const text = `${NESTED}\n\nOne.\n\nTwo.\n\nAnd {={memo}this=}%%Why?%% too.`;
  const app = await open(text, "live", { viewport: { width: 1100, height: 800 } });
  await app.page.evaluate(() => window.app.workspace.leftSplit.collapse());
  await app.page.locator(".inkmark-card:visible").waitFor();
  for (const [cursor, labels, isLevel] of [
    ["wa‸ges", ["money", "family", "work"], true],
    ["th‸is", ["memo"], false],
  ]) {
    await app.select(cursor);
    await expectLabels(app).toEqual(labels);
    const [card] = await boxes(app, ".inkmark-card");
    for (const box of await boxes(app, ".inkmark-label"))
      expect([box.width > box.height, meet(box, card)]).toEqual([isLevel, false]);
  }
});

test("the bar annotates with a recent identifier in one press, and never twice", async () => {
  const app = await open("One two three.", "reading");
  await app.page.evaluate(() => window.app.saveLocalStorage("inkmark-recent-identifiers", ["z/a", "undone"]));
  const press = async (words, id) => {
    await app.reading.locator(".inline-title").click();
    await selectRendered(app.reading, `‹${words}›`);
    await app.page.getByRole("button", { name: `Annotate with “${id}”` }).click();
  };
  await press("One two", "z/a");
  await expect.poll(() => app.text()).toBe("<=<z/a>One two=> three.");
  await app.reading.locator(".inkmark-annotation").waitFor();
  await press("two three", "z/a");
  await expect.poll(() => app.text()).toBe("<=<z/a>One two three=>.");
});

test("of several annotations on the same words, any one can be removed", async () => {
  const app = await open("{={a}{={b}{={c}words=}=}=}", "reading");
  await app.reading.getByText("words").click();
  await app.page.getByRole("button", { name: "Remove mark" }).click();
  await app.menu("b");
  await expect.poll(() => app.text()).toBe("{={a}{={c}words=}=}");
  await app.open("a.md");
  await app.editor.getByText("words").click();
  await app.editor.getByText("words").click({ button: "right" });
  for (const title of ["This annotation…", "The annotation “a”…", "Remove mark"]) await app.menu(title);
  await expect.poll(() => app.text()).toBe("{={c}words=}");
});

test("an identifier comes off the selected words alone, from the bar and from the editor's menu", async () => {
  const app = await open("{={a}One two three four=} five.", "reading");
  await selectRendered(app.reading, "‹four five›");
  await app.page.getByRole("button", { name: "Remove mark" }).click();
  await app.menu("Take “a” off the selected words");
  await expect.poll(() => app.text()).toBe("{={a}One two three=} four five.");
  await app.page.keyboard.press("Control+z");
  await expect.poll(() => app.text()).toBe("{={a}One two three four=} five.");
  await app.open("a.md");
  await app.select("two");
  await app.editor.getByText("One two").click({ button: "right", position: { x: 50, y: 8 } });
  for (const title of ["This annotation…", "Take “a” off the selected words"]) await app.menu(title);
  await expect.poll(() => app.text()).toBe("{={a}One=} two {={a}three four=} five.");
  await app.page.keyboard.type("2");
  expect(await app.text()).toBe("{={a}One=} 2 {={a}three four=} five.");
});

test("in Reading view, a range over another annotation's closer leaves no dot, and Ctrl+Z never reaches the hidden editor", async () => {
  const app = await open("A {={a}one %%(k1 b%%two=} three%%k1)%% four.");
  await app.select("four‸");
  await app.page.keyboard.type(" typed");
  await app.page.keyboard.press("Control+e");
  await app.reading.getByText("typed").click();
  expect(await app.reading.locator(".inkmark-annotation").allTextContents()).not.toContain("");
  await app.page.keyboard.press("Control+z");
  expect(await app.text()).toContain("four typed.");
});
