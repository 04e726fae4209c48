// Sums up measurements and prints them.
import { existsSync, readFileSync } from "node:fs";

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const grouped = (count) => Math.round(count).toLocaleString("en");
export const ms = (value) => `${value < 100 ? value.toFixed(1) : grouped(value)} ms`;

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

/** Prints a row of the table in docs/performance.md. A missed target makes the bench exit with 1. */
export function report(what, measured, target, isMet) {
  printRow(what, measured, target, isMet ? "Met" : "**Missed**");
  if (!isMet) process.exitCode = 1;
}

/** Ten times the input may take this many times as much. Quadratic work would take a hundred times. */
const MOST_GROWTH = 15;

/** `large` is the figure for ten times the input of `small`. */
export function reportGrowth(what, small, large, format = ms) {
  const measured = `${format(small)} → ${format(large)}: ${(large / small).toFixed(1)} times`;
  report(what, measured, `Under ${MOST_GROWTH} times`, small > 0 && large < small * MOST_GROWTH);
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

export function medianTime(action, rounds) {
  const times = Array.from({ length: rounds }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return median(times);
}
