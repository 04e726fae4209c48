import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSettings } from "../../../src/settings/check";
import { runs } from "../../support/documents";
import { format } from "../../support/settings";

function check(data) {
  const problems = [];
  const value = checkSettings(format.schema, data, problems);
  return { value, problems: problems.map(({ path }) => path.join(".")) };
}

test("no data gives the released defaults", () => {
  const { value, problems } = check(null);
  expect(problems).toEqual([]);
  expect(value).toMatchObject({
    version: 1,
    features: { formatting: true, rules: true, noteIds: true, outline: false, suggestions: false },
    styles: { source: "settings", file: "OccConfig.md" },
  });
});

test("a bad value costs no other, and unknown keys stay", () => {
  const identifiers = [{ id: "a", fontColor: 5, fontSize: "2em" }, { fontColor: "red" }, { id: "b", later: 1 }];
  const { value, problems } = check({
    features: { rules: "no", outline: true },
    marks: 3,
    styles: { identifiers },
    later: { x: 1 },
  });
  expect(problems).toEqual(["features.rules", "marks", "styles.identifiers.0.fontColor", "styles.identifiers.1.id"]);
  expect(value).toMatchObject({
    features: { rules: true, outline: true },
    styles: {
      identifiers: [
        { id: "a", fontColor: "", fontSize: "2em" },
        { id: "b", later: 1 },
      ],
    },
    later: { x: 1 },
  });
});

test("whatever is stored, the result is valid", () => {
  const defaults = check({}).value;
  const section = (keys) => fc.oneof(fc.jsonValue(), fc.dictionary(fc.constantFrom(...keys), fc.jsonValue()));
  const sections = Object.entries(defaults).map(([name, values]) => [name, section(["x", ...Object.keys(values)])]);
  fc.assert(
    fc.property(fc.record(Object.fromEntries(sections)), (data) => {
      expect(check(check(data).value).problems).toEqual([]);
    }),
    runs(200),
  );
});
