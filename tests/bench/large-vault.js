// The index's time and memory grow in step with the vault, and a mark takes little memory.
import { generator, MARKS_PER_NOTE } from "./generate.js";
import { grouped, report, reportGrowth } from "./measure.js";
import { indexVault, inNewBrowser, untilQuiet } from "./page.js";

const NOTES = 50_000;
const MOST_BYTES_PER_MARK = 500;

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

async function heapSize(app) {
  const session = await app.context.newCDPSession(app.page);
  await session.send("HeapProfiler.collectGarbage");
  await session.send("HeapProfiler.collectGarbage");
  return (await session.send("Runtime.getHeapUsage")).usedSize;
}

function measureVault(built, notes) {
  return inNewBrowser({ built, files: generator().vault(notes) }, async (app) => {
    const before = await heapSize(app);
    const { loaded, ready } = await indexVault(app);
    // The text for searching and the cache are made after the index is ready.
    await untilQuiet(app);
    const bytes = (await heapSize(app)) - before;
    const marks = await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks().length);
    if (marks !== notes * MARKS_PER_NOTE) throw new Error(`${notes} notes gave ${marks} marks.`);
    return { notes, marks, bytes, time: ready - loaded };
  });
}

export async function benchLargeVault({ built, scaled }) {
  const small = await measureVault(built, scaled(NOTES / 10));
  const large = await measureVault(built, small.notes * 10);
  const sizes = `${grouped(small.notes)} → ${grouped(large.notes)} notes`;
  reportGrowth(`Indexing, ${sizes}`, small.time, large.time);
  reportGrowth(`Memory, ${sizes}`, small.bytes, large.bytes, megabytes);
  const each = large.bytes / large.marks;
  const what = `Memory a mark, at ${grouped(large.marks)}`;
  report(what, `${grouped(each)} bytes`, `Under ${MOST_BYTES_PER_MARK} bytes`, each < MOST_BYTES_PER_MARK);
}
