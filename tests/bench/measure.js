import { existsSync, readFileSync } from "node:fs";

export const percentile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
export const median = (values) => percentile(values, 0.5);
export const ms = (value) => `${value < 10 ? value.toFixed(2) : value.toFixed(0)} ms`;

/** Describes the long tasks that `watchTasks` saw. */
export const tasks = ({ long }) =>
  long.length === 0 ? "no task over 50 ms" : `${long.length} over 50 ms, the longest ${ms(Math.max(...long))}`;

export function time(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Median times of actions that take turns, after a warm-up, so that drift hits them alike. */
export function race(actions, rounds = 11) {
  const times = actions.map(() => []);
  for (let round = -2; round < rounds; round++) {
    actions.forEach((action, index) => {
      const taken = time(action);
      if (round >= 0) times[index].push(taken);
    });
  }
  return times.map(median);
}

/** How many bytes of heap the result of an action keeps alive. */
export function retained(action) {
  const used = () => {
    // A regex remembers the last string that it ran on.
    /x/.test("x");
    globalThis.gc();
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = used();
  const result = action();
  return { bytes: used() - before, result };
}

/** Prints one line of the results, as a row of a Markdown table. */
export function report(what, measured, baseline, target, met) {
  console.log(
    `| ${what} | ${measured} | ${baseline} | ${target}${met === undefined ? "" : met ? ": met" : ": **missed**"} |`,
  );
  if (met === false) process.exitCode = 1;
}

/** Ticks of work and of waiting for a hypervisor, since start-up. Only Linux tells. */
function ticks() {
  if (!existsSync("/proc/stat")) return null;
  const [user, nice, system, , , , , stolen] = readFileSync("/proc/stat", "utf8").match(/\d+/g).map(Number);
  return { worked: user + nice + system, stolen };
}

/** Returns a function that prints how much of the processor time wanted since now went to other virtual machines. */
export function watchStolenTime() {
  const start = ticks();
  return () => {
    const end = ticks();
    if (!start) return;
    const [worked, stolen] = [end.worked - start.worked, end.stolen - start.stolen];
    console.log(
      `\nOther virtual machines took ${Math.round((100 * stolen) / (worked + stolen))}% of the processor time.`,
    );
  };
}
