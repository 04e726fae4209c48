// Typing and scrolling in a note with 3,000 open threads.
import { launchApp } from "../host/driver.js";
import { ms, percentile, report } from "./measure.js";
import { settle } from "./page.js";
import { benchTyping, WIDE } from "./typing.js";

const THREADS = 3000;
const LABEL = "a note with 3,000 threads";
const FRAMES = 400;
const PIXELS_A_FRAME = 40;

/** A thread in each paragraph of three lines, and a reply in every third. */
function threadedNote() {
  const sentence = "The keeper counts his oil cans, and the gulls argue over the fish crates. ";
  const paragraphs = Array.from({ length: THREADS }, (_, index) => {
    const answer = index % 3 === 0 ? "%%Ben (2026-12-22): The **winter** one.%%" : "";
    return `${sentence}The ==ferry ${index} leaves==%%Ana (2026-12-21): Which timetable is ${index}?%%${answer} at dawn. ${sentence}`.trim();
  });
  return paragraphs.join("\n\n");
}

/** Runs in the page. */
async function scroll(scroller, [count, pixels]) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const gaps = [];
  let cards = 0;
  for (let last = await nextFrame(); gaps.length < count; ) {
    scroller.scrollTop += pixels;
    const now = await nextFrame();
    gaps.push(now - last);
    last = now;
    cards = Math.max(cards, scroller.querySelectorAll(".inkmark-card").length);
  }
  return { gaps, cards };
}

async function scrollThrough(note, mode, inkmark) {
  const app = await launchApp({ files: { "long.md": note }, viewport: WIDE, inkmark });
  try {
    await app.open("long.md", mode);
    await settle(app);
    const scroller = app.page.locator(".cm-scroller:visible, .markdown-preview-view:visible");
    const idle = await scroller.evaluate(scroll, [FRAMES / 10, 0]);
    const { gaps, cards } = await scroller.evaluate(scroll, [FRAMES, PIXELS_A_FRAME]);
    const frame = percentile(idle.gaps, 0.5);
    return { cards, dropped: gaps.filter((gap) => gap > frame * 1.5).length, slowest: Math.max(...gaps) };
  } finally {
    await app.close();
  }
}

export async function benchMargin() {
  const note = threadedNote();
  const describe = ({ dropped, slowest }) => `${dropped} of ${FRAMES} frames dropped, the slowest ${ms(slowest)}`;
  for (const mode of ["live", "reading"]) {
    const [own, bare] = [await scrollThrough(note, mode, true), await scrollThrough(note, mode, false)];
    report(
      `Scrolling ${LABEL}, ${mode === "live" ? "Live Preview" : "Reading view"}`,
      `${describe(own)}; at most ${own.cards} cards`,
      `without the plugin ${describe(bare)}`,
      "no dropped frame",
      own.cards > 0 && own.dropped === 0,
    );
  }
  await benchTyping({ label: LABEL, note, mode: "live" });
}
