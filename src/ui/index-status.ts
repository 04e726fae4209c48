import type { App } from "obsidian";
import { t } from "../i18n";
import { indexProblemText } from "../vault/index-problems";
import type { Indexer, IndexProgress } from "../vault/indexer";
import { reportLine, showReport } from "./report";

export function indexingText({ done, total }: IndexProgress): string {
  return total > 0
    ? t("Indexing marks… {percent}%", { percent: Math.floor((done / total) * 100) })
    : t("Indexing marks…");
}

export function showProblems({ app, indexer }: { app: App; indexer: Indexer }): void {
  const lines = [...indexer.problems].map(([path, problem]) => reportLine(path, indexProblemText(problem)));
  showReport(
    app,
    t("Notes that could not be indexed"),
    t("Marks from {count} notes are missing from the lists.", { count: lines.length }),
    lines,
  );
}
