import { ListModel } from "../groups/list-model";
import type { IndexedNote } from "../index/indexed-note";
import { compileQuery, type QueryEnvironment } from "../query/query";
import { isRefusal, type Refusal } from "../refusal";
import { vaultMark, type VaultMark } from "./formats";

/** A script expects every result, so its regexes get longer than a list's. */
const SCRIPT_TIME_LIMIT_MS = 5000;

/** Marks for scripts, by path and position. A blank query gives every mark, stand-alone comments too. */
export function selectMarks(
  notes: Iterable<IndexedNote>,
  source: string,
  environment: QueryEnvironment,
  timeLimitMs = SCRIPT_TIME_LIMIT_MS,
): VaultMark[] | Refusal {
  const query = compileQuery(source, environment, source.trim() === "", timeLimitMs);
  if (isRefusal(query)) return query;
  const model = new ListModel(notes, () => true, "position", {
    grouping: "none",
    matches: query.matches,
  });
  const problem = query.problem();
  return problem === null ? model.root.marks.map(vaultMark) : { refused: problem };
}
