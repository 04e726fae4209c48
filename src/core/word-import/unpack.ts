// Opens a .docx and parses its XML, or says why it cannot.
import { decodeXML } from "entities/decode";
import { strFromU8, unzipSync } from "fflate";
import { Parser } from "saxen";
import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import type { Steps } from "../steps";
import { decodeText } from "../text/decode";
import { errorMessage } from "../text/strings";

/** Of the XML that is read. Pictures are never unpacked. */
const MOST_MEGABYTES = 100;
const CHARACTERS_PER_STEP = 32_000;
const DEEPEST = 300;
const READ_PARTS =
  /^(?:word\/(?:document\d*|footnotes|endnotes|comments|commentsExtended|styles|numbering|header\d*|footer\d*)|docProps\/(?:custom|core))\.xml$|^word\/_rels\/document\d*\.xml\.rels$/;
/** How the old Word format starts. A file with a password is wrapped in that format too. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** Names are without their prefixes, which each program chooses for itself. */
export interface XmlNode {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  text: string;
}

export const childOf = (node: XmlNode | undefined, name: string): XmlNode | undefined =>
  node?.children.find((child) => child.name === name);

export function descendants(node: XmlNode | undefined, name: string): XmlNode[] {
  return node?.children.flatMap((child) => (child.name === name ? child : descendants(child, name))) ?? [];
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function* parsed(xml: string): Steps<XmlNode> {
  const open: XmlNode[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const addText = (text: string): void => {
    open.at(-1)!.text += text;
  };
  const parser = new Parser();
  parser.on("openTag", (name, attributesOf) => {
    const node: XmlNode = { name: localName(name), attributes: {}, children: [], text: "" };
    const attributes = attributesOf() || {};
    for (const key in attributes) node.attributes[localName(key)] = decodeXML(attributes[key]!);
    open.at(-1)!.children.push(node);
    if (open.push(node) > DEEPEST) throw new RangeError("Its elements are nested too deeply.");
  });
  parser.on("closeTag", () => open.pop());
  parser.on("text", (text) => addText(decodeXML(text)));
  parser.on("cdata", addText);
  for (let at = 0; at < xml.length; at += CHARACTERS_PER_STEP) {
    parser.write(xml.slice(at, at + CHARACTERS_PER_STEP));
    yield;
  }
  parser.end();
  const [root] = open[0]!.children;
  if (!root || open.length > 1) throw new RangeError("Its XML is incomplete.");
  return root;
}

function whyNotZip(bytes: Uint8Array): Refusal | null {
  if (bytes.length === 0) return { refused: t("The file is empty.") };
  if (bytes[0] === "P".charCodeAt(0) && bytes[1] === "K".charCodeAt(0)) return null;
  if (COMPOUND_FILE.some((byte, index) => bytes[index] !== byte))
    return { refused: t("The file is not a Word document (.docx).") };
  return strFromU8(bytes, true).includes([..."EncryptedPackage"].join("\0"))
    ? { refused: t("The file is encrypted. Open it in Word, and save a copy without the password.") }
    : { refused: t("The file is in Word’s old .doc format. Open it in Word, and save it as .docx.") };
}

/** The parts that a review can be in, by their names, as `document` or `header1`. */
export function* unpackDocx(bytes: Uint8Array): Steps<Map<string, XmlNode> | Refusal> {
  const notZip = whyNotZip(bytes);
  if (notZip) return notZip;
  try {
    let size = 0;
    const isWithinLimit = (): boolean => size <= MOST_MEGABYTES * 2 ** 20;
    const files = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (READ_PARTS.test(name)) size += originalSize;
        return READ_PARTS.test(name) && isWithinLimit();
      },
    });
    if (!isWithinLimit())
      return { refused: t("The file’s text unpacks to more than {most} MB.", { most: MOST_MEGABYTES }) };
    const parts = new Map<string, XmlNode>();
    for (const [path, content] of Object.entries(files)) {
      yield;
      const name = path.replace(/^.*\/|\.xml$/g, "").replace(/^document\d+/, "document");
      parts.set(name, yield* parsed(decodeText(content) ?? ""));
    }
    return parts.has("document") ? parts : { refused: t("The file is not a Word document (.docx).") };
  } catch (error) {
    return { refused: t("The file is damaged: {error}", { error: errorMessage(error) }) };
  }
}
