// Counts outcomes, holds them against the limits, and prints them.
import { excerptOf } from "./excerpt.js";

/** Shares of operations that may be refused although the manual promises an edit. */
export const NEEDLESS_OVERALL = 0.02;
export const NEEDLESS_PER_COMMAND = 0.1;
/** Every command has to make an edit in this share of its operations, whatever the excuses. */
export const LEAST_APPLIED = 0.25;
/** And in this share of all operations, of which an even part would be about 2%. */
export const LEAST_APPLIED_OVERALL = 0.003;

const percent = (share) => `${(share * 100).toFixed(2)}%`;

function group(groups, key, example) {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key).push(example);
}

export class Tally {
  operations = 0;
  losses = new Map();
  needless = new Map();
  excused = new Map();

  constructor(trials) {
    this.trials = trials;
    const names = [...trials.operations.keys()];
    this.commands = new Map(names.map((name) => [name, { applied: 0, excused: 0, needless: 0, losses: 0 }]));
  }

  add({ name, refused, excuse, loss }, { note, step, path }) {
    const counts = this.commands.get(name);
    // Only the text is kept, as both parsers' views of many notes would fill the memory.
    const example = { note: { product: note.product, text: note.text, dialect: note.dialect }, step, path };
    this.operations++;
    if (loss) {
      counts.losses++;
      group(this.losses, `${name}: ${loss.kind}`, { ...example, isSame: (it) => it.loss?.kind === loss.kind });
    } else if (refused === undefined) counts.applied++;
    else if (excuse) {
      counts.excused++;
      const key = `${name}: ${excuse}`;
      this.excused.set(key, (this.excused.get(key) ?? 0) + 1);
    } else {
      counts.needless++;
      const reason = (text) => text?.replace(/\d+/g, "N").replace(/“.*”/, "“…”");
      const isSame = (it) => !it.excuse && reason(it.refused) === reason(refused);
      group(this.needless, `${name}: ${reason(refused)}`, { ...example, isSame });
    }
  }

  total(field) {
    return [...this.commands.values()].reduce((sum, counts) => sum + counts[field], 0);
  }

  /** A sentence for each limit on refusals that was passed. */
  limitsPassed() {
    const passed = [];
    const share = this.total("needless") / this.operations;
    if (share > NEEDLESS_OVERALL)
      passed.push(
        `${percent(share)} of operations were refused needlessly. The limit is ${percent(NEEDLESS_OVERALL)}.`,
      );
    for (const [name, { applied, excused, needless, losses }] of this.commands) {
      const runs = applied + excused + needless + losses;
      if (needless > runs * NEEDLESS_PER_COMMAND)
        passed.push(
          `${name} was refused needlessly ${needless} times in ${runs}. The limit is ${percent(NEEDLESS_PER_COMMAND)}.`,
        );
      if (applied < Math.max(runs * LEAST_APPLIED, this.operations * LEAST_APPLIED_OVERALL))
        passed.push(`${name} made only ${applied} edits in ${runs} tries, which is too few to judge it.`);
    }
    return passed;
  }

  /** A line for each group, the largest first, with excerpts of up to `most` of its cases. */
  describe(groups, most) {
    return [...groups]
      .sort(([, a], [, b]) => b.length - a.length)
      .flatMap(([key, examples]) => [
        `${examples.length} × ${key}`,
        ...examples.slice(0, most).map((example) => {
          const excerpt = excerptOf(this.trials, example, example.isSame);
          return `    ${excerpt}${example.path ? ` in ${example.path}` : ""}`;
        }),
      ]);
  }

  summary() {
    const needless = this.total("needless");
    return (
      `${this.operations} operations: ${this.total("applied")} edits, ${this.total("excused")} right refusals, ` +
      `${needless} needless refusals (${percent(needless / this.operations)}), ${this.total("losses")} losses.`
    );
  }
}
