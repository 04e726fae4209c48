// The note that takes whatever could not be placed. Each thread stands whole in a code block, where nothing in it is
// a link, a tag, a mark or HTML.
import { ZERO_WIDTH } from "../../../core/export/escape";
import { frontmatterRange } from "../../../core/syntax/frontmatter";
import { commentOf } from "../../../core/syntax/thread";
import { backticksAround } from "../../../core/wrap/layers";
import { t } from "../../../i18n";
import type { ForeignThread } from "./foreign";
import type { ThreadOutcome } from "./outcome";

/** A later import knows a report by this property, whatever it has been renamed to. */
const REPORT_PROPERTY = "inkmark-import-report";
const SHORTEST_FENCE = 3;

export function isImportReport(text: string): boolean {
  return text.slice(0, frontmatterRange(text)?.to ?? 0).includes(REPORT_PROPERTY);
}

/** It is the same in every language, since a later import looks for it. */
function blockOf({ plugin, paths, store, text, color, entries }: ForeignThread): string {
  // Dataview runs a code block that starts with `=`, which a plugin's name never does.
  const head = `${plugin}: ${paths.join(", ") || store}`;
  const about = [head, ...(text === "" ? [] : [`“${text}”`]), ...(color === null ? [] : [color])].join("\n");
  // Templater runs `<% … %>` even in code.
  const body = [about, ...entries.map(commentOf)].join("\n\n").replaceAll("<%", `<${ZERO_WIDTH}%`);
  const fence = backticksAround(body, SHORTEST_FENCE);
  return `${fence}text\n${body}\n${fence}`;
}

/** @param reports The text of the earlier reports, with LF line ends. */
export function isInReports(thread: ForeignThread, reports: readonly string[]): boolean {
  if (reports.length === 0) return false;
  const block = blockOf(thread);
  return reports.some((report) => report.includes(block));
}

/** @param linkTo Makes the link to a note, which may not exist. */
export function reportText(outcomes: readonly ThreadOutcome[], linkTo: (path: string) => string): string {
  const sections = new Map<string, Map<string, string>>();
  for (const { thread, problem } of outcomes) {
    const heading = thread.paths.map(linkTo).join(", ") || t("Unknown note");
    const section = sections.get(heading) ?? new Map<string, string>();
    sections.set(heading, section.set(blockOf(thread), problem ?? ""));
  }
  const parts = [...sections].flatMap(([heading, section]) => [
    `## ${heading}`,
    ...[...section].flatMap(([block, problem]) => [problem, block]),
  ]);
  const intro = t("Inkmark could not place these in their notes. The plugins that they came from still have them.");
  return [`---\n${REPORT_PROPERTY}: true\n---`, intro, ...parts].join("\n\n") + "\n";
}
