import { expect, test } from "vitest";
import { fold } from "../../../src/core/text/fold";

test("every character folds the same beside a script that needs normalising as without it", () => {
  const differing = [];
  for (let code = 0; code <= 0xffff; code++) {
    const text = `é${String.fromCharCode(code)}a`;
    if (fold(`${text} ж`) !== `${fold(text)} ж`) differing.push(code);
  }
  expect(differing).toEqual([]);
  expect(fold("Crème, Øl, Straße – “数学”")).toBe('creme, ol, strasse – "数学"');
});
