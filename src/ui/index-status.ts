import type { App } from "obsidian";
import { counted } from "../core/text/strings";
import { indexProblemText } from "../vault/index-problems";
import type { Indexer, IndexProgress } from "../vault/indexer";
import { showReport } from "./report";

export function indexingText({ done, total }: IndexProgress): string {
  return total > 0 ? `Indexing marks… ${Math.floor((done / total) * 100)}%` : "Indexing marks…";
}

export function showProblems({ app, indexer }: { app: App; indexer: Indexer }): void {
  const lines = [...indexer.problems].map(([path, problem]) => `${path}: ${indexProblemText(problem)}`);
  showReport(
    app,
    "Notes that could not be indexed",
    `Marks from ${counted(lines.length, "note")} are missing from the lists.`,
    lines,
  );
}
