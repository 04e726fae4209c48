import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NEW_RULE } from "../../../src/features/rules/model/rule";
import { withMendedValue, problemName, textToMend, withoutProblem } from "../../../src/settings/mend";
import { valueAt, withValues } from "../../../src/settings/stored";
import { runs } from "../../support/documents";
import { format } from "../../support/settings";

const inForce = (stored) => format.read(stored).value;
const named = (stored) => format.read(stored).problems.map(problemName);

/** The stored list after a change to the list that features see. */
function changeList(key, list, change) {
  const [section, name] = key.split(".");
  const checked = inForce({ [section]: { [name]: list } })[section];
  return withValues({ [name]: list }, checked, { [name]: change(checked[name]) })[name];
}

describe("a value that is not valid never widens anything", () => {
  const ON = { features: { suggestions: true }, noteIds: { automatic: true }, styles: { source: "file" } };
  test.each([
    ["noteIds.scope", "folders", "noteIds.automatic", false],
    ["noteIds.scope", null, "noteIds.automatic", false],
    ["noteIds.trigger", "created", "noteIds.automatic", false],
    ["noteIds.folders", "Notes", "noteIds.automatic", false],
    ["noteIds.excludedFolders", ["a", 2024], "noteIds.automatic", false],
    ["noteIds.excludedFolders", "Templates", "features.noteIds", false],
    ["noteIds.property", "tags", "features.noteIds", false],
    ["index.excludedFolders", "Private", "index.excludedFolders", ["Private"]],
    ["index.excludedFolders", ["a", { path: "b" }], "index.excludedFolders", ["a", "b"]],
    ["suggestions.context", "Section", "suggestions.context", "section"],
    ["suggestions.provider", "ollama", "features.suggestions", false],
    ["suggestions.environment", ["A=b"], "features.suggestions", false],
    ["features.formatting", "false", "features.formatting", false],
    ["features.rules", 0, "features.rules", false],
    ["features.noteIds", null, "features.noteIds", false],
    ["formatting.wrapWithEquals", "no", "formatting.wrapWithEquals", false],
    ["vars.colors", "no", "vars.colors", false],
    ["styles.file", 7, "styles.source", "settings"],
    ["marks.markerPatterns", "sync: *", "marks.markerPatterns", ["sync: *"]],
  ])("%s as %j leaves %s at %j", (key, bad, affected, expected) => {
    const [section, name] = key.split(".");
    const stored = { ...ON, [section]: { ...ON[section], [name]: bad } };
    expect(valueAt(inForce(ON), affected.split("."))).not.toEqual(expected);
    expect(valueAt(inForce(stored), affected.split("."))).toEqual(expected);
    expect(named(stored)).toEqual([expect.stringContaining(key)]);
    expect(valueAt(inForce(ON), affected.split("."))).not.toEqual(expected);
  });

  test.each([
    { scopes: [{ type: "folder", value: "Work" }] },
    { scopes: [{ type: "path" }] },
    { scopes: [{ type: "path", value: "Work", exclude: "yes" }] },
    { scopes: ["Work"] },
    { scopes: { type: "path", value: "Work" } },
    { scopes: null },
    { enabled: "false" },
    { flags: ["g"] },
    { code: 0 },
    { hide: "no" },
  ])("a rule with %j is off, and no other", (fields) => {
    const list = [null, { pattern: "a" }, { pattern: "b", ...fields }, { pattern: "c", color: 5 }];
    expect(inForce({ rules: { list } }).rules.list.map(({ enabled }) => enabled)).toEqual([true, false, true]);
  });

  test("rules that depend on a bad property or tag are off", () => {
    const list = [{ pattern: "a" }, { pattern: "b", scopes: [{ type: "property", value: "x", exclude: true }] }];
    const enabled = (rules) => inForce({ rules: { list, ...rules } }).rules.list.map((rule) => rule.enabled);
    expect([enabled({}), enabled({ property: 1 }), enabled({ openTag: 1 })]).toEqual([
      [true, true],
      [true, false],
      [false, false],
    ]);
  });

  test("a section of the wrong type stays, and stays narrow, when one of its settings is changed", () => {
    const features = withValues(["rules"], inForce({ features: ["rules"] }).features, { formatting: true });
    expect(features).toEqual({ setAside: ["rules"], formatting: true });
    expect(inForce({ features }).features).toMatchObject({ formatting: true, rules: false, noteIds: false });
  });
});

describe("changing a list keeps what is not valid in it", () => {
  const broken = { pattern: 5, name: "broken" };
  const odd = { pattern: "odd", color: 5, later: 1, scopes: [{ type: "tag" }, { type: "path", value: "x", more: 2 }] };
  const plain = { pattern: "plain" };
  const RULES = [broken, odd, plain];
  const edit = (index, values) => (list) => list.with(index, { ...structuredClone(list[index]), ...values });

  test.each([
    ["switching another off", edit(1, { enabled: false }), [broken, odd, { ...plain, enabled: false }]],
    ["editing that item", edit(0, { pattern: "new" }), [broken, { ...odd, pattern: "new" }, plain]],
    ["replacing the bad value", edit(0, { color: "red" }), [broken, { ...odd, color: "red" }, plain]],
    ["reordering", (list) => list.toReversed(), [broken, plain, odd]],
    ["deleting", (list) => list.slice(0, 1), [broken, odd]],
    ["adding", (list) => [...list, NEW_RULE], [...RULES, NEW_RULE]],
    [
      "editing a condition",
      (list) => edit(0, { scopes: [{ ...list[0].scopes[0], value: "y" }] })(list),
      [broken, { ...odd, scopes: [{ type: "tag" }, { type: "path", value: "y", more: 2 }] }, plain],
    ],
    [
      "rewriting every pattern",
      (list) => list.map((rule) => ({ ...rule, pattern: `${rule.pattern}!` })),
      [broken, { ...odd, pattern: "odd!" }, { pattern: "plain!" }],
    ],
  ])("%s", (_, change, expected) => expect(changeList("rules.list", RULES, change)).toEqual(expected));

  test("of two items that look alike, the one that was deleted goes", () => {
    const list = [1, 2].map((fontColor) => ({ id: "a", fontColor }));
    expect(changeList("styles.identifiers", list, (seen) => seen.slice(1))).toEqual([list[1]]);
  });

  test("folders, and something that stands in a list's place", () => {
    const rename = (list) => list.map((folder) => folder.replace("old", "new"));
    expect(changeList("index.excludedFolders", ["old", 7, "b"], rename)).toEqual(["new", 7, "b"]);
    expect(changeList("index.excludedFolders", "Private", (list) => [...list, "b"])).toEqual(["Private", "b"]);
    expect(changeList("noteIds.folders", { a: 1 }, (list) => [...list, "b"])).toEqual([{ a: 1 }, "b"]);
  });

  test.each([
    ["rules.list", (name) => ({ pattern: name, color: 5, scopes: [name] })],
    ["styles.identifiers", (name) => ({ id: name, fontSize: 5, later: name })],
    ["noteIds.nanoidSeparators", (name) => ({ char: name, position: 1, later: name })],
    ["noteIds.folders", (name) => name],
    ["noteIds.excludedFolders", (name) => name],
    ["index.excludedFolders", (name) => name],
  ])("in %s, moving one item and deleting another loses nothing else", (key, usable) => {
    const unusable = fc.oneof(fc.integer(), fc.constantFrom(null, true, [], { x: 1 }));
    const others = fc.array(fc.tuple(fc.nat(5), unusable), { maxLength: 4 });
    const property = fc.property(fc.shuffledSubarray([0, 1, 2, 3]), others, (order, bad) => {
      const good = [..."abcd"].map(usable);
      const list = [...good];
      for (const [place, item] of bad) list.splice(place, 0, item);
      const result = changeList(key, list, (seen) => order.map((index) => seen[index]));
      const badOf = (items) => items.filter((item) => bad.some(([, one]) => one === item));
      expect(badOf(result)).toEqual(badOf(list));
      expect(result.filter((item) => !badOf(list).includes(item))).toEqual(order.map((index) => good[index]));
    });
    fc.assert(property, runs(50));
  });
});

describe("mending", () => {
  const mend = (stored, typed) => withMendedValue(format, stored, format.read(stored).problems[0], typed);

  test("a value is replaced only by a valid one", () => {
    const stored = { noteIds: { scope: "folders", later: 1 } };
    expect(mend(stored, "all")).toEqual({ refused: 'It must be one of "vault", "folder".' });
    expect(mend(stored, '"folder').refused).toContain("not valid JSON");
    expect(mend(stored, "folder")).toEqual({ stored: { noteIds: { scope: "folder", later: 1 } } });
  });

  test("an item that lacks a value is edited or removed whole", () => {
    const stored = { rules: { list: [{ regex: "a" }, { pattern: "b" }] } };
    const [problem] = format.read(stored).problems;
    expect(JSON.parse(textToMend(stored, problem))).toEqual({ regex: "a" });
    expect(mend(stored, "{}").refused).toContain("“pattern” is missing");
    expect(withoutProblem(stored, problem)).toEqual({ rules: { list: [{ pattern: "b" }] } });
  });

  test("a mended file keeps what was set in the meantime", () => {
    const stored = { setAside: "{", index: { excludedFolders: ["b"] }, features: { rules: true } };
    expect(mend(stored, '{"index": {"excludedFolders": ["a"]}, "features": {"outline": true}}').stored).toEqual({
      index: { excludedFolders: ["a", "b"] },
      features: { outline: true, rules: true },
    });
  });

  test("whatever is stored, removing one problem after another ends with none", () => {
    const section = (keys) => fc.oneof(fc.jsonValue(), fc.dictionary(fc.constantFrom(...keys), fc.jsonValue()));
    const sections = Object.entries(inForce({})).map(([name, values]) => [
      name,
      section(["setAside", ...Object.keys(values)]),
    ]);
    const property = fc.property(fc.record(Object.fromEntries(sections)), (data) => {
      let stored = data;
      for (let left = named(data).length; left > 0 && named(stored).length > 0; left--) {
        stored = withoutProblem(stored, format.read(stored).problems[0]);
      }
      expect(named(stored)).toEqual([]);
    });
    fc.assert(property, runs(30));
  });
});
