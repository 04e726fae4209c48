// V8 looks up every `\p{…}` of a regex literal when it first scans the script, even in a function that never runs, and
// again when it makes the regex. For the forty in `main.js` that was an eighth of the time to load, and a start needs
// almost none of them. So the release build makes each from a string, when it is first used:
//
//   const WORD = /\p{L}+/u;       const WORD = () => (regex$0 ??= new RegExp("\\p{L}+", "u"));
//   WORD.test(text);         ─►   WORD().test(text);
import { createRequire } from "node:module";

// An `import` would first spend a second on finding its exports.
const ts = createRequire(import.meta.url)("typescript");

const PROPERTY_ESCAPE = /\\p\{/i;

function nodesOf(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesOf(child, found));
  return found;
}

/** The uses of the constant that holds a literal. Null unless it is the file's own, and its name means nothing else. */
function usesOfConstant({ parent: declaration }, nodes) {
  if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return null;
  const list = declaration.parent;
  const isOwn = list.flags & ts.NodeFlags.Const && ts.isSourceFile(list.parent.parent) && !list.parent.modifiers;
  const { name } = declaration;
  const uses = nodes.filter((node) => ts.isIdentifier(node) && node.text === name.text && node !== name);
  const isRead = (use) =>
    use.parent.name !== use && !ts.isExportSpecifier(use.parent) && !ts.isBindingElement(use.parent);
  return isOwn && uses.every(isRead) ? uses : null;
}

/** Rewrites the text of a TypeScript file. */
export function withLazyRegexes(text) {
  if (!PROPERTY_ESCAPE.test(text)) return text;
  const nodes = nodesOf(ts.createSourceFile("source.ts", text, ts.ScriptTarget.Latest, true));
  const literals = nodes.filter((node) => ts.isRegularExpressionLiteral(node) && PROPERTY_ESCAPE.test(node.text));
  const edits = literals.flatMap((literal, number) => {
    const [, source, flags] = /^\/(.*)\/(\w*)$/.exec(literal.text);
    const fresh = `new RegExp(${JSON.stringify(source)}, "${flags}")`;
    const shared = `(regex$${number} ??= ${fresh})`;
    const uses = usesOfConstant(literal, nodes);
    if (uses) return [[literal, `() => ${shared}`], ...uses.map((use) => [use, `${use.text}()`])];
    // A literal is a new object each time, which matters only if it keeps a position.
    return [[literal, /[gy]/.test(flags) ? fresh : shared]];
  });
  const edited = edits
    .sort(([a], [b]) => b.end - a.end)
    .reduce((rest, [node, code]) => rest.slice(0, node.getStart()) + code + rest.slice(node.end), text);
  return edited + literals.map((_, number) => `\nvar regex$${number};`).join("");
}
