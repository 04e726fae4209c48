// A search that was given up, and what the user is told about it in each place.
import type { Refusal } from "../../../core/refusal";
import { sentences, t } from "../../../i18n";

export type OverrunCause = "slow" | "complex" | "noWorker";

/** `refused` is what the settings page shows beside the paused rule. */
export interface Overrun extends Refusal {
  cause: OverrunCause;
}

export function overrun(cause: OverrunCause): Overrun {
  const messages: Record<OverrunCause, string> = {
    slow: t("Paused because its pattern took too long."),
    complex: t("Paused because its pattern is too complex."),
    noWorker: t("Paused because its pattern needs a background worker, which this device does not allow."),
  };
  return { cause, refused: messages[cause] };
}

/** For a rule that is only being tried on a sample. */
export function pauseWarning({ cause }: Overrun): string {
  const messages: Record<OverrunCause, string> = {
    slow: t("This rule would be paused because its pattern took too long."),
    complex: t("This rule would be paused because its pattern is too complex."),
    noWorker: t(
      "This rule would be paused because its pattern needs a background worker, which this device does not allow.",
    ),
  };
  return messages[cause];
}

/** For the moment when a rule is paused, with its name and the note that it was searching. */
export function pauseNotice({ cause }: Overrun, where: { name: string; path: string }): string {
  const messages: Record<OverrunCause, string> = {
    slow: t("Inkmark paused the rule “{name}” at “{path}” because its pattern took too long.", where),
    complex: t("Inkmark paused the rule “{name}” at “{path}” because its pattern is too complex.", where),
    noWorker: t(
      "Inkmark paused the rule “{name}” at “{path}” because its pattern needs a background worker, which this device does not allow.",
      where,
    ),
  };
  return sentences(messages[cause], t("Edit or resume it in the settings."));
}
