import * as v from "valibot";
import { expect, test } from "vitest";
import { SettingsFormat } from "../../../src/settings/format";
import { switchOff } from "../../../src/settings/narrow";

const margin = {
  switches: { margin: true },
  sections: { margin: v.object({ width: v.optional(v.number(), 200) }) },
  narrowings: [switchOff("features", "margin", "The margin is off.", ["margin.width"])],
};
const format = new SettingsFormat([margin]);

test("by themselves, the settings know no feature", () => {
  const { value } = new SettingsFormat([]).read({});
  expect(Object.keys(value)).toEqual(["version", "features", "marks", "index", "export"]);
  expect(value.features).toEqual({});
});

test("a feature's schema gives its switch, its defaults and what holds while a value is not valid", () => {
  expect(format.read({}).value).toMatchObject({ features: { margin: true }, margin: { width: 200 } });
  const { value, problems } = format.read({ margin: { width: "wide" } });
  expect(value.features.margin).toBe(false);
  expect(problems).toMatchObject([{ path: ["margin", "width"], effects: ["The margin is off."] }]);
});

test("the section of a feature that is off is still checked and kept", () => {
  const off = { features: { margin: false } };
  expect(format.read({ ...off, margin: { width: 300 } }).value.margin).toEqual({ width: 300 });
  expect(format.read({ ...off, margin: { width: "wide" } }).problems).toHaveLength(1);
});
