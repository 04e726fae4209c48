// Plain string checks for what the reference does not know. They are written from the manual and share no code with src/.
import { SIGN } from "./units.js";

const MARKER =
  /^(?:SR:!?\d{4}-|(?:begin|end) \S+$|Import Date: |\[todoist_id::|(?:PREFIX|HIGHLIGHT|POSTFIX|LINK|COMMENT|TAGS)$|kanban:settings|(?:Begin|End) Waypoint$|\/?c:\w+$|co:\w+ )/;
export const isMarker = (inner) => MARKER.test(inner.trim());

const TASK = /^[\s>]*(?:[-*+]|\d+[.)]) +\[.\] /;
const TASK_FIELD =
  /(?:[📅⏳🛫✅➕❌]\uFE0F? *\d{4}-\d\d-\d\d|[🔺⏫🔼🔽⏬]\uFE0F?|🔁 *[a-z\d, !]+|[🆔⛔🏁]\uFE0F? *[\w,-]+|\[ *(?:due|scheduled|start|created|completion|cancelled|priority|repeat|id|dependsOn|onCompletion)::[^\]]*\])$/iu;
const LAST_TAG = /\s#[^\s!@#$%^&*(),.?":{}|<>]+$/;
const COMMENT = /%%(.*?)%%|<!--(.*?)-->/g;

/** What other plugins read from the end of a line: a marker, and task fields the way that Tasks takes them off. */
export function endingsOf(line) {
  const endings = [];
  let rest = line.trimEnd().replace(/ \^[\w-]+$/, "");
  const [, percent, html] = [...rest.matchAll(COMMENT)].find((it) => it.index + it[0].length === rest.length) ?? [];
  const comment = percent ?? html ?? "";
  // An anchor belongs to the text before it, and not to the line.
  if (isMarker(comment) && !comment.startsWith("/c:")) endings.push({ kind: "line's last marker", key: comment });
  while (TASK.test(rest)) {
    const field = TASK_FIELD.exec(rest);
    const found = field ?? LAST_TAG.exec(rest);
    if (!found) break;
    if (field) endings.push({ kind: "task field", key: field[0], column: field.index });
    rest = rest.slice(0, found.index).trimEnd();
  }
  return endings;
}

const signsOf = (row) => row.map((unit) => unit.sign).join("");
const pattern = (source, flags = "g") => new RegExp(source, flags);

const CRITIC_COMMENT = /\{>>[^]*?<<\}/g;
const CRITIC_CHANGE = pattern(
  String.raw`(\{\+\+)[^]*?(\+\+\})|(\{--)[^]*?(--\})|(\{${SIGN.strike})[^]*?(~>)[^]*?(${SIGN.strike}\})`,
  "gd",
);
const CRITIC_HIGHLIGHT = pattern(`(\\{${SIGN.open})[^${SIGN.close}]*(${SIGN.close}\\})`, "gd");
const COLOR = pattern(`${SIGN.open}(?:🔴|🟠|🟡|🟢|🔵|🟣|🟥|🟧|🟨|🟩|🟦|🟪)`);
const PIN = pattern(`====(?= *${SIGN.aside})`);
const ANNOTATION = /<=<([^\s<>{}]+)>|\{=\{([^\s<>{}]+)\}|(?<! )=>|=>(?! )|=\}/g;
const BLOCK_ID = /(?<=^|\s)\^[a-z\d-]+(?= *(?:\n|$))/gi;
const DASHES = /(?<=^|\n)-{2,}(?: |(?=\n|$))/g;

/** Makes one unit of several. The others stay as blanks, so that indexes hold. */
function fuse(row, [from, to], fields) {
  Object.assign(row[from], { char: "", to: row[to - 1].to }, fields);
  for (let index = from + 1; index < to; index++) row[index].isFused = true;
}

/** Runs a regex over the row, and gives the row that is left. */
function scan(row, regex, found) {
  const matches = [...signsOf(row).matchAll(regex)];
  for (const match of matches) found(match, [match.index, match.index + match[0].length]);
  return matches.length > 0 ? row.filter((unit) => !unit.isFused) : row;
}

function withAnnotations(row) {
  const waiting = [];
  return scan(row, ANNOTATION, (match, range) => {
    const id = match[1] ?? match[2];
    if (id) {
      waiting.push({ id, range, closer: match[1] ? "=>" : "=}" });
      return;
    }
    const index = waiting.findLastIndex(({ closer }) => closer === match[0]);
    if (index === -1) return;
    const [opener] = waiting.splice(index);
    fuse(row, opener.range, { sign: SIGN.open, id: opener.id });
    fuse(row, range, { sign: SIGN.close, id: opener.id });
  });
}

/** The row with CriticMarkup, colours, pins, annotations, block ids and outliner dashes as units of their own. */
export function withExtensions(units, { outline, text }) {
  let row = units;
  row = scan(row, CRITIC_COMMENT, (match, range) => {
    const value = row.slice(range[0] + 3, range[1] - 3).map((unit) => unit.char || (unit.value ?? ""));
    fuse(row, range, { sign: SIGN.aside, kind: "comment", value: value.join("") });
  });
  row = scan(row, CRITIC_CHANGE, ({ indices }) => {
    const delimiters = indices.slice(1).filter(Boolean);
    const depths = new Set(delimiters.map(([from]) => row[from].looks.filter((look) => look !== "strike").join()));
    for (const range of delimiters) {
      const value = signsOf(row.slice(...range)).replace(SIGN.strike, "~~") + (depths.size > 1 ? " crossed" : "");
      fuse(row, range, { sign: SIGN.edge, kind: "tracked change", value });
    }
  });
  row = scan(row, CRITIC_HIGHLIGHT, ({ indices }) => {
    if (row[indices[1][0] + 1].tag) return;
    fuse(row, indices[1], { sign: SIGN.open });
    fuse(row, indices[2], { sign: SIGN.close });
  });
  row = scan(row, COLOR, (match, range) => {
    if (!row[range[0]].tag) fuse(row, range, { color: match[0].slice(1) });
  });
  row = scan(row, PIN, (match, [from, to]) => {
    fuse(row, [from, from + 2], { sign: SIGN.open });
    fuse(row, [from + 2, to], { sign: SIGN.close });
  });
  row = withAnnotations(row);
  row = scan(row, BLOCK_ID, (match, range) => {
    const endsBlock = match.input.slice(range[1]).trim() === "";
    fuse(row, range, { sign: SIGN.edge, kind: "block id", value: match[0], endsBlock });
  });
  if (!outline) return row;
  return scan(row, DASHES, (match, range) => {
    // The reference drops a line's indent, but the outliner's dashes stand at the margin.
    const isAtMargin = (text[row[range[0]].from - 1] ?? "\n") === "\n";
    // It also drops the space at a line's end, which an entry without text still has in the note.
    const value = `${match[0].trimEnd()} `;
    const isEntry = match[0] === value || text.startsWith(value, row[range[0]].from);
    if (isAtMargin && isEntry) fuse(row, range, { sign: SIGN.edge, kind: "dashes", value });
  });
}
