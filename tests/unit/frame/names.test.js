import ts from "typescript";
import { expect, test } from "vitest";
import { nodesIn, sourceTexts } from "../../support/project.js";

const isExported = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;
const isFunction = (node) => node !== undefined && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));

/** `declare module "x"` and `declare global` add to an interface that is declared elsewhere. */
const isAugmentation = (node) => ts.isInterfaceDeclaration(node) && ts.isModuleBlock(node.parent);

/** Each name with more than one holder. The parts of an interface, or a function's overloads, in one file are one. */
function repeated(texts, declares) {
  const holders = new Map();
  for (const { node, path, place } of nodesIn(texts)) {
    if (!node.name || !declares(node)) continue;
    const merges = ts.isInterfaceDeclaration(node) || ts.isFunctionDeclaration(node);
    const places = holders.get(node.name.text) ?? new Set();
    holders.set(node.name.text, places.add(merges && ts.isSourceFile(node.parent) ? path : place()));
  }
  return [...holders]
    .filter(([, places]) => places.size > 1)
    .map(([name, places]) => `${name}: ${[...places].join(", ")}`);
}

const declaresType = (node) =>
  [ts.isTypeAliasDeclaration, ts.isInterfaceDeclaration, ts.isClassLike, ts.isEnumDeclaration].some((is) => is(node)) &&
  !isAugmentation(node);

const exportsFunction = (node) =>
  (ts.isFunctionDeclaration(node) || (ts.isVariableDeclaration(node) && isFunction(node.initializer))) &&
  isExported(node);

test("no type, interface or class shares its name with another", () => {
  expect(repeated(sourceTexts(), declaresType)).toEqual([]);
});

test("no exported function shares its name with another", () => {
  expect(repeated(sourceTexts(), exportsFunction)).toEqual([]);
});

test("the check finds a second holder, and passes over merging, overloads and private functions", () => {
  const texts = {
    "a.ts": `type Scope = 1; interface Row {} interface Merged {} interface Merged {} interface App {}
      export function paint() {} function own() {}
      export function over(a: 1): void; export function over(a: 2): void; export function over() {}`,
    "b.ts": `export class Scope {} interface Row {} declare module "./a" { interface App {} }
      export const paint = () => {}; export function own() {}`,
  };
  expect(repeated(texts, declaresType)).toEqual(["Scope: a.ts:1, b.ts:1", "Row: a.ts, b.ts"]);
  expect(repeated(texts, exportsFunction)).toEqual(["paint: a.ts, b.ts:2"]);
});
