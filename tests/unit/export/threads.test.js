import { afterEach, expect, test } from "vitest";
import { setColorChoices } from "../../../src/core/colors/palette";
import { toCsv, toJson } from "../../../src/core/export/formats";
import { ListModel } from "../../../src/core/groups/list-model";
import { indexed } from "../../support/notes";
import { exported } from "./support.js";

afterEach(() => setColorChoices([]));

const THREAD =
  "Go. The ==🔴ferry==%%Ana (2026-12-21): # Why?%%%%Ben (2026-12-22): ✓%% costs \\$5 & `<%` more. ==Stop.==";
const QUOTE = '<mark style="background-color: #ff6666">Quote</mark>\n> The *passage*.';
const rootOf = (text) =>
  new ListModel([indexed("A.md", text)], () => true, "position", { grouping: "none", matches: () => true }).root;

test.each([
  ["- {{plain}} {{done}}", "- ferry done\n- Stop. \n"],
  [
    "- {{plain}}\n  - {{author}}, {{date}}: {{remark}}",
    "- ferry\n  - Ana, 2026-12-21: \\# Why?\n  - Ben, 2026-12-22: ✓\n- Stop.\n",
  ],
  ["- {{plain}}\n  > {{thread}}", "- ferry\n  > Ana (2026-12-21): \\# Why?\n  > Ben (2026-12-22): ✓\n- Stop.\n"],
  ["- {{context}}", "- The ferry costs $5 & &lt;% more.\n- Stop.\n"],
])("the template %j", (template, expected) => expect(exported({ "A.md": THREAD }, { template })).toBe(expected));

test("a label's quotation is exported once, whether or not the template asks for context", () => {
  expect(exported({ "A.md": QUOTE })).toBe("- Quote: The passage. ([[A]])\n");
  expect(exported({ "A.md": QUOTE }, { template: "{{text}} / {{context}}" })).toBe("Quote / The passage.\n");
});

test("every format has the user's label for a colour, and data keeps the colour as written", () => {
  const options = { template: "- {{color}}", grouping: "color" };
  expect(exported({ "A.md": QUOTE }, options)).toBe("## Red\n\n- \\#ff6666\n");
  setColorChoices([{ value: "red", label: "Disagree" }]);
  expect(exported({ "A.md": QUOTE }, options)).toBe("## Disagree\n\n- Disagree\n");
  const [mark] = JSON.parse(toJson(rootOf(QUOTE)));
  expect(mark).toMatchObject({ color: "#ff6666", colorLabel: "Disagree", quotation: "The passage." });
  expect(toCsv(rootOf(QUOTE))).toContain('"#ff6666","","A.md","1","","false","Disagree","The passage."');
});
