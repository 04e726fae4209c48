import { expect, test } from "vitest";
import { parseVars } from "../../../src/features/vars/model/definitions";
import { styleHint } from "../../../src/features/vars/model/style-hint";

test.each([
  ['"" = bleu', true],
  ["##text\n^^ = blod", true],
  ["^^ = bold", false],
  ["^^ = title\ntitle_size = 24", false],
  ["^^ = mine", false],
])("whether %j gets a hint", (text, isHinted) => {
  const lines = parseVars(text, () => false);
  expect(styleHint(lines[0], lines, (name) => name === "rv-mine") !== null).toBe(isHinted);
});
