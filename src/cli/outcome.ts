import type { Refusal } from "../core/refusal";
import type { ScriptReport } from "../core/scripted-edits/request";

export const EXIT = {
  done: 0,
  someFilesUnread: 1,
  couldNotRun: 2,
  noMatch: 3,
  severalMatches: 4,
  refused: 5,
  conflict: 6,
} as const;

const FAILURE_STATUS = new Map<string, number>([
  ["no-match", EXIT.noMatch],
  ["several-matches", EXIT.severalMatches],
  ["refused", EXIT.refused],
  ["conflict", EXIT.conflict],
]);

export const statusOf = ({ outcome }: ScriptReport): number => FAILURE_STATUS.get(outcome) ?? EXIT.done;

export interface CommandRefusal extends Refusal {
  /** The mistake is in the command itself, so the usage helps to mend it. */
  showsUsage?: boolean;
}

/** How a command ended: with an exit status, or with the reason why it could not run. */
export type CommandOutcome = { status: number } | CommandRefusal;
