import type { Job } from "../../vault/jobs";

/** What an identifier becomes, or null if it stays. */
export type NewId = (id: string) => string | null;

/** What the styles feature offers to a rename. */
export interface StyleCopier {
  /**
   * Gives each new name the old one's style, unless it has its own, as part of a job that can be undone. The old style
   * stays for any note that is skipped. Returns a line for the report for each file that had to be skipped.
   */
  copy(job: Job, newId: NewId): Promise<string[]>;
}
