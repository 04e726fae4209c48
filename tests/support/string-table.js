// Reads the string table and the calls of `t` from source text, and finds their faults.
import ts from "typescript";
import { nodesIn } from "./project.js";

const TABLE_FOLDER = "src/i18n/strings/";

/** A word that is plural, as far as its spelling tells. */
const PLURAL_WORD = /^(?!(?:is|was|has|as|its|this|less|across|ms)$)[a-z]+s$|^(?:are|were|have|children|people)$/;

/** How many words after a count may hold its noun, as in "{count} other open notes". A preposition ends the phrase. */
const PHRASE_LENGTH = 3;
const ENDS_PHRASE = /^(?:of|in|to|for|from|at|on|with|by|and|or)$/;

/** Names of products and formats, which stay the same in every language. */
export const PROPER_NAMES = [
  ...["Inkmark", "Obsidian", "Dataview", "Annotation Manager", "Regex Mark", "Concrete", "Note UID Generator"],
  ...["HiNote", "Sidebar Highlights", "SideNote", "Document Comments"],
  ...["AI Annotate", "Claude Code", "Claude CLI", "Claude", "OpenAI", "Ollama", "LM Studio"],
  ...["Markdown", "CSV", "JSON", "HTML", "UUID", "ULID", "NanoID", "Snowflake"],
];

const withoutNames = (text) => PROPER_NAMES.reduce((rest, name) => rest.replaceAll(name, ""), text);
const placeholdersIn = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

function valueOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isObjectLiteralExpression(node)) throw new Error(`The table holds only literals, not ${node.getText()}`);
  return Object.fromEntries(node.properties.map(({ name, initializer }) => [name.text, valueOf(initializer)]));
}

/** Each row, as `{ key, one, translations, path }`. `translations` has every form of every language. */
export function rowsIn(texts) {
  const tables = Object.entries(texts).filter(([path]) => path.startsWith(TABLE_FOLDER) && !path.endsWith("/index.ts"));
  return nodesIn(Object.fromEntries(tables))
    .filter(({ node }) => ts.isSatisfiesExpression(node))
    .flatMap(({ node, path }) =>
      node.expression.properties.map(({ name, initializer }) => {
        const { one, ...languages } = valueOf(initializer);
        const forms = (wording) => (typeof wording === "string" ? [wording] : Object.values(wording));
        return { key: name.text, one, translations: Object.values(languages).flatMap(forms), path };
      }),
    );
}

/** Each call of `t`, also by `names.map(t)`. Its key is null unless it is given one literal. */
export function usesIn(texts) {
  const calls = ({ expression }, node) => expression === node || /\.(map|flatMap)$/.test(expression.getText());
  const isUse = ({ node }) =>
    ts.isIdentifier(node) && node.text === "t" && ts.isCallExpression(node.parent) && calls(node.parent, node);
  return nodesIn(texts)
    .filter(isUse)
    .map(({ node, place }) => {
      const message = node.parent.expression === node ? node.parent.arguments?.[0] : undefined;
      return { key: message && ts.isStringLiteralLike(message) ? message.text : null, place: place() };
    });
}

function needsSingular(key) {
  const words = /\{count\} ([a-z -]+)/.exec(key)?.[1].split(" ").slice(0, PHRASE_LENGTH) ?? [];
  const end = words.findIndex((word) => ENDS_PHRASE.test(word));
  return words.slice(0, end === -1 ? undefined : end).some((word) => PLURAL_WORD.test(word));
}

function hasOtherPlaceholders({ key, one, translations }) {
  const differs = (text, ignored) => {
    const names = (each) => placeholdersIn(each).filter((name) => name !== ignored);
    return names(text).join() !== names(key).join();
  };
  // A singular may say "one" or "this" in place of the number.
  return (one !== undefined && differs(one, "{count}")) || translations.some((text) => differs(text));
}

/** A translation with no letter of its own script, or with a run of the English words in it. */
function isLeftInEnglish({ key, translations }) {
  const prose = (text) => withoutNames(text.replace(/\{\w+\}/g, "0"));
  const english = prose(key);
  return translations.map(prose).some((text) => {
    const runs = text.match(/[A-Za-z]+(?: [a-z]+){3}/g) ?? [];
    const isTranslated = /(?![A-Za-z])\p{L}/u.test(text);
    return runs.some((run) => english.includes(run)) || (!isTranslated && /[a-z]{2}/.test(text || english));
  });
}

export function faultsIn(texts) {
  const rows = rowsIn(texts);
  const uses = usesIn(texts);
  const keys = new Set(rows.map(({ key }) => key));
  const used = new Set(uses.map(({ key }) => key));
  const rowsThat = (isFaulty) => rows.filter(isFaulty).map(({ path, key }) => `${path}: ${key}`);
  return {
    "a row that nothing uses": rowsThat(({ key }) => !used.has(key)),
    "a call with no row": uses
      .filter(({ key }) => key !== null && !keys.has(key))
      .map((use) => `${use.place}: ${use.key}`),
    "a call with no literal": uses.filter(({ key }) => key === null).map(({ place }) => place),
    "a key in two places": rowsThat((row) => rows.some((other) => other !== row && other.key === row.key)),
    "placeholders that differ": rowsThat(hasOtherPlaceholders),
    "a plural with no singular": rowsThat(({ key, one }) => one === undefined && needsSingular(key)),
    "a singular with no count": rowsThat(({ key, one }) => one !== undefined && !key.includes("{count}")),
    "a translation left in English": rowsThat(isLeftInEnglish),
  };
}
