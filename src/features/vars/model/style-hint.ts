// Any word can name a style, since a snippet may define it. So a misspelt one is valid, and draws nothing.
import { t } from "../../../i18n";
import type { VarsLine } from "./definitions";
import { BUILT_IN, SIZE_OF_STYLE } from "./palette";

/** Says so if a line names a style that neither Inkmark, nor a size among the lines, nor any CSS gives a look. */
export function styleHint(
  { definition }: VarsLine,
  lines: readonly VarsLine[],
  isInCss: (className: string) => boolean,
): string | null {
  if (definition?.kind !== "style" || BUILT_IN.test(definition.style)) return null;
  const { style } = definition;
  const isSized = lines.some(
    ({ definition: other }) => other?.kind === "variable" && SIZE_OF_STYLE.exec(other.name)?.[1] === style,
  );
  if (isSized || isInCss(`rv-${style}`)) return null;
  return t("“{style}” is no colour or built-in style, and no CSS snippet defines it.", { style });
}
