import { describe, expect, it } from "vitest";
import { parse } from "../../../src/core/syntax/parse";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { highlight } from "../../../src/core/edits/highlight";
import { after, shown } from "./marked-text";
import { withPlainIds } from "../../support/range-ids.js";

const as = (id, spelling) => (text, selections) => annotate(text, selections, id, spelling ?? "angle");

describe("annotate", () => {
  it.each([
    ["un‹believ›able", "un<=<a/b>‹believ›=>able"],
    ["a ‸ b", "a <=<a/b>‸=> b"],
    ["‸", "<=<a/b>‸=>"],
    ["‹- [ ] one ^id\n- two›", "‹- [ ] %%(k1 a/b%%one ^id\n- two›%%k1)%%"],
    ["> ‹one\n> two›", "> <=<a/b>‹one\n> two›=>"],
    ["‹a\n\n```\nx\n```\n\nb›", "%%(k1 a/b%%‹a\n\n```\nx\n```\n\nb›%%k1)%%"],
    ["| ‹a | b› |\n|-|-|", "%%(k1 a/b%%\n\n| ‹a | b› |\n|-|-|\n%%k1)%%"],
    ["‹<div>a</div>\n</br>›", "‹<div><=<a/b>a=></div>\n</br>›"],
    ["‹see [[No›te]]", "<=<a/b>‹see [[No›te]]=>"],
    ["**a ‹b** c›", "**a %%(k1 a/b%%‹b** c›%%k1)%%"],
    ["<=<x/y>a ‹b› c=>", "<=<x/y>a <=<a/b>‹b›=> c=>"],
  ])("%j", (before, result) => expect(withPlainIds(shown(as("a/b"), before))).toBe(result));

  it.each([
    "x=>y",
    "a =} b",
    "a => b",
    "C:\\",
    "x=",
    "x==",
    "<=<c>open",
    "{={c}open",
    "#tag here",
    "https://e.test/?a=",
  ])("parses back to %j", (text) => {
    for (const spelling of ["angle", "brace"]) {
      const marks = parse(
        after(as("note", spelling), `So ‹${text}› and ==this==.`.replace("x==› and ==this==", "x==›")),
      );
      expect(marks[0]).toMatchObject({ kind: "annotation", id: "note", text });
    }
  });

  it("escapes text that holds both closers", () => {
    expect(parse(after(as("n"), "‹a=>b=}c›"))).toMatchObject([{ id: "n", plain: "a=>b=}c" }]);
  });

  it("says why it cannot", () => {
    expect(after(as("a|b"), "| ‹x› |\n|-|")).toMatch(/table/);
    expect(after(as("a"), "```\nx‸\n```")).toMatch(/in a code block/);
    expect(after(as("a"), "x %%a ‹b›%%")).toMatch(/in a comment/);
    expect(after(as("a b"), "‹x›")).toMatch(/not an identifier/);
    expect(after(as("a`"), "‹x› `y`")).toMatch(/would start code, math or a comment/);
  });
});

describe("highlight", () => {
  it.each([
    ["a wo‸rd", "a ==‹word›=="],
    ["==a wo‸rd==", "==‹a word›=="],
    ["‹a ==b== c›", "==‹a b c›=="],
    ["‹one\n==🔴two==›", "==‹one›==\n==🔴‹two›=="],
    ["a ‸ b", "a ==‸== b"],
    ["‹a `x==y`›", "<mark>‹a `x==y`›</mark>"],
  ])("%j", (before, result) => expect(shown(highlight, before)).toBe(result));
});
