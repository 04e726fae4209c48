import { expect, test } from "vitest";
import { openDraft, SIGNED } from "../support/cards.js";
import { selectRendered } from "../support/rendered-selection.js";
import { withPlainIds } from "../support/range-ids.js";

const short = (text) => withPlainIds(text).replaceAll(SIGNED, "");
const paragraphs = (count) =>
  Array.from({ length: count }, (_, at) => `Paragraph ${at} of the long note, with some words.`).join("\n\n");

test("a word inside a commented phrase gets a thread of its own, and each chip opens its own card", async () => {
  const { app, keys, cards, chips } = await openDraft("The ==ferry leaves at dawn==%%outer%% today.");
  await app.select("leaves");
  await app.command("add-comment");
  await keys.type("inner\n");
  await expect
    .poll(async () => short(await app.text()))
    .toBe("The ==ferry %%(k1%%leaves%%k1)%%%%inner%% at dawn==%%outer%% today.");
  await expect.poll(() => cards.count()).toBe(2);
  for (const [index, words] of ["inner", "outer"].entries()) {
    await chips.nth(index).click();
    expect(await app.page.locator(".inkmark-card.is-active").innerText()).toContain(words);
  }
  await app.select("leaves");
  await app.command("add-comment");
  await keys.type("again\n");
  await expect.poll(async () => short(await app.text())).toContain("%%inner%%%%again%%");
});

test.each(["live", "reading"])(
  "in %s, a range over paragraphs, a heading and code is drawn, with one chip and one card",
  async (mode) => {
    const note =
      "It was %%(k3%%dark.\n\nAnd\n\ncold%%k3)%%%%Cut both?%%.\n\n%%(h7%%\n## Budget\n%%h7)%%%%Too early?%%\n\n%%(c1%%\n```\ncode\n```\n%%c1)%%%%Why?%%\n\nEnd.";
    const { view, cards, chips } = await openDraft(note, { mode });
    await expect.poll(() => cards.count()).toBe(3);
    expect(await chips.count()).toBe(3);
    const drawn = (await view.locator(".inkmark-range").allInnerTexts()).join(" ");
    for (const words of ["dark.", "And", "cold", "Budget", "code"]) expect(drawn).toContain(words);
    expect(drawn).not.toMatch(/It was|End/);
    expect(await view.locator(".cm-content, .markdown-preview-sizer").first().innerText()).not.toContain("%");
    const [card, start] = [
      await cards.first().boundingBox(),
      await view.locator(".inkmark-range").first().boundingBox(),
    ];
    expect(Math.abs(card.y - start.y)).toBeLessThan(16);
  },
);

test("a comment on a whole long note is one mark, which follows typing in its middle", async () => {
  const { app, view, keys, cards } = await openDraft(paragraphs(300));
  await app.select("P‸aragraph 0");
  await keys.press("Control+A");
  await app.command("add-comment");
  await keys.type("All of it\n");
  await expect.poll(async () => short(await app.text())).toBe(`%%(k1%%${paragraphs(300)}%%k1)%%%%All of it%%`);
  await app.select("Paragraph 150‸");
  await keys.type(" more");
  await view.locator(".inkmark-range", { hasText: "Paragraph 150 more" }).waitFor();
  await keys.press("Control+Home");
  await expect.poll(() => cards.allInnerTexts()).toEqual([expect.stringContaining("All of it")]);
  const marks = () => app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks());
  await expect.poll(marks).toMatchObject([{ kind: "highlight", line: 1, endLine: 599 }]);
});

test("a colour, an annotation or a suggestion leaves a linked heading's text as it is", async () => {
  const note = "## Budget plan\n\nMoney.";
  const { app, keys } = await openDraft(note, {
    files: { "b.md": "![[a#Budget plan]]" },
    data: { features: { formatting: true } },
  });
  await app.host.settle();
  for (const [command, typed] of [
    ["toggle-highlight-red", ""],
    ["annotate", "cost\n"],
    ["suggest-change", "Cost\n"],
  ]) {
    await app.select("Budget");
    await app.command(command);
    await keys.type(typed);
    await expect.poll(() => app.text()).not.toBe(note);
    expect((await app.text()).split("\n"), command).toContain("## Budget plan");
    await app.undo();
  }
});

test("a thread of Document Comments has a card that takes replies, and its source is folded away", async () => {
  const { app, view, cards, keys } = await openDraft(
    "Ripe <!--c:k7-->pears<!--/c:k7--> here.\n<!--co:k7 status:open\nCy: Bosc.\n-->\n\nEnd.",
  );
  await cards.filter({ hasText: "Bosc." }).click();
  await cards.getByPlaceholder("Reply…").click();
  await keys.type("Yes\n");
  await expect.poll(() => app.text()).toContain(`Cy: Bosc.\n${SIGNED}Yes\n-->`);
  await expect.poll(() => view.locator(".cm-content").innerText()).not.toMatch(/<!--|Bosc/);
});

test.each(["live", "reading"])(
  "in %s, the walk goes through open comments with the keys of the walk through changes",
  async (mode) => {
    const note =
      "A ==one==%%first%%\n\n==two==%%shut%%%%✓%% {++x++}\n\n%%(h7%%\n## Three\n%%h7)%%%%third%%\n\n==four==%%fourth%%";
    const { app, keys } = await openDraft(note, { mode });
    const focused = () => app.page.locator(".inkmark-card:focus").allInnerTexts();
    const reaches = (words) => expect.poll(focused).toEqual([expect.stringContaining(words)]);
    await app.command("next-thread");
    await reaches("first");
    await keys.press("ArrowDown");
    await reaches("third");
    await keys.press("c");
    await keys.type("Yes\n");
    await reaches("Yes");
    await keys.press("x");
    await reaches("fourth");
    await keys.press("ArrowUp");
    await reaches("first");
    await app.command("previous-thread");
    await reaches("fourth");
    expect(short(await app.text("a.md"))).toContain("%%third%%%%Yes%%%%✓%%");
  },
);

test("in Reading view, a comment on some code goes on its block", async () => {
  const { app, keys, cards } = await openDraft("Run:\n\n```sh\nmake all\n```\n\nEnd.", { mode: "reading" });
  await selectRendered(app.reading, "make");
  await app.command("add-comment");
  await app.page.locator(".inkmark-comment-field, .modal textarea, .inkmark-card textarea").first().waitFor();
  await keys.type("why\n");
  await expect
    .poll(async () =>
      short(await app.host.read(await app.page.evaluate(() => window.app.workspace.getActiveFile().path))),
    )
    .toBe("Run:\n\n%%(k1%%\n```sh\nmake all\n```\n%%k1)%%%%why%%\n\nEnd.");
  await expect.poll(() => cards.count()).toBe(1);
});

test("in Reading view, the walk shows the start of a long range", async () => {
  const note = `${paragraphs(60)}\n\n%%(k3%%Start.\n\n${paragraphs(80)}%%k3)%%%%Cut?%%`;
  const { app, view } = await openDraft(note, { mode: "reading" });
  await app.command("next-thread");
  await expect.poll(() => app.page.locator(".inkmark-card.is-active").count()).toBe(1);
  const { y } = await view.getByText("Start.").boundingBox();
  expect(y > 0 && y < app.page.viewportSize().height).toBe(true);
});
