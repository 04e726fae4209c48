// Imports the settings of the Concrete plugin, whose `:::vars` syntax this feature reads.
import * as v from "valibot";
import type { Refusal } from "../../../core/refusal";
import { Lines } from "../../../core/text/lines";
import { sentences, t } from "../../../i18n";
import { parseVars, type IsTaken } from "./definitions";
import type { VarsSwitches } from "./palette";

/** Concrete's name for each switch, and ours. */
const SWITCHES = {
  enableBulletPoints: "outline",
  enableColorVariables: "colors",
  enableTextVariables: "text",
} as const;

export interface ConcreteImport {
  /** Only those that Concrete had stored. */
  switches: Partial<VarsSwitches & { outline: boolean }>;
  defaults: string;
  remarks: string[];
}

/** Reads Concrete's `data.json`. Its vault-wide text goes after the current defaults, which are kept. */
export function importConcrete(data: unknown, defaults: string, isTaken: IsTaken): ConcreteImport | Refusal {
  if (!v.is(v.looseObject({}), data) || ![...Object.keys(SWITCHES), "globalVars"].some((key) => key in data)) {
    return { refused: t("The file holds none of Concrete's settings.") };
  }
  const result: ConcreteImport = { switches: {}, defaults, remarks: [] };
  for (const [theirs, ours] of Object.entries(SWITCHES)) {
    const value = data[theirs];
    if (typeof value === "boolean") result.switches[ours] = value;
    else if (value !== undefined) {
      result.remarks.push(t("“{key}” was skipped: it is neither true nor false.", { key: theirs }));
    }
  }
  const stored = data.globalVars ?? "";
  if (typeof stored !== "string") {
    result.remarks.push(t("“{key}” was skipped: it is not text.", { key: "globalVars" }));
    return result;
  }
  const text = stored.replace(/\r\n?/g, "\n").trim();
  // A fence goes in between, so that the new lines do not fall under the last `##` heading of the current ones.
  if (!defaults.includes(text)) result.defaults = defaults.trim() === "" ? text : `${defaults.trimEnd()}\n:::\n${text}`;
  result.remarks.push(...problemsIn(text, isTaken));
  return result;
}

/** Each bad line of the vault-wide defaults, with its number. */
export function problemsIn(text: string, isTaken: IsTaken): string[] {
  const lines = new Lines(text);
  return parseVars(text, isTaken).flatMap(({ end, problem }) =>
    problem ? sentences(t("Line {number} is not used.", { number: lines.lineAt(end) + 1 }), problem) : [],
  );
}
