import { ListModel } from "../groups/list-model";
import type { IndexedNote } from "../index/indexed-note";
import { compileQuery, type QueryEnvironment } from "../query/query";
import { isRefusal, type Refusal } from "../refusal";
import { vaultMark, type VaultMark } from "./formats";

/** Marks for scripts, by path and position. A blank query gives every mark, stand-alone comments too. */
export function selectMarks(
  notes: Iterable<IndexedNote>,
  source: string,
  environment: QueryEnvironment,
): VaultMark[] | Refusal {
  const query = compileQuery(source, environment, source.trim() === "");
  if (isRefusal(query)) return query;
  const model = new ListModel(notes, () => true, "position", {
    grouping: "none",
    matches: query.matches,
  });
  return model.root.marks.map(vaultMark);
}
