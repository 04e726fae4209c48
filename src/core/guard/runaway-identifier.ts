import { t } from "../../i18n";
import type { Refusal } from "../refusal";

/**
 * Refuses to write an identifier that could open code, math or a comment, which would then swallow the text after it.
 * The parser still reads a note that has such an identifier.
 */
export function runawayIdentifier(id: string): Refusal | undefined {
  const sign = /`|\$\$|%%/.exec(id)?.[0];
  if (!sign) return undefined;
  return {
    refused: t("In “{id}”, {sign} would start code, math or a comment. Choose another identifier.", { id, sign }),
  };
}
