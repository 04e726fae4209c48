// Makes the .docx of a note. It is a zip of XML files, which this folder's other files write.
import { strToU8, Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { groupedBy } from "../grouped-by";
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import { joinedBytes } from "../word/bytes";
import { flowOf, type SendOptions, threadsToSend } from "../word/note-flow";
import { ID_NAME } from "../word/sent-copy";
import { WordComments } from "./comments-xml";
import { type WordPicture } from "./pictures";
import { mediaPath, StoryWriter } from "./story-xml";
import { Numbering, stylesXml } from "./styles-xml";
import { element, RELATIONSHIPS, runText, valued, wordPart, type XmlAttributes, xmlFile } from "./xml";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006";
const MICROSOFT = "http://schemas.microsoft.com/office";
const BYTES_PER_STEP = 64_000;
const PAGE =
  '<w:sectPr><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="708" w:footer="708" w:gutter="0"/></w:sectPr>';

/** The parts beside the document, each with the type of its relationship. */
const PARTS = {
  styles: `${RELATIONSHIPS}/styles`,
  numbering: `${RELATIONSHIPS}/numbering`,
  settings: `${RELATIONSHIPS}/settings`,
  footnotes: `${RELATIONSHIPS}/footnotes`,
  comments: `${RELATIONSHIPS}/comments`,
  commentsExtended: `${MICROSOFT}/2011/relationships/commentsExtended`,
  commentsIds: `${MICROSOFT}/2016/09/relationships/commentsIds`,
};

const SETTINGS = [
  "<w:trackRevisions/>",
  '<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr>',
  element(
    "w:compat",
    {},
    element("w:compatSetting", { "w:name": "compatibilityMode", "w:uri": `${MICROSOFT}/word`, "w:val": 15 }),
  ),
];

const SEPARATORS = ["separator", "continuationSeparator"].map((type, index) =>
  element("w:footnote", { "w:type": type, "w:id": index - 1 }, `<w:p><w:r><w:${type}/></w:r></w:p>`),
);

const FOOTNOTE_LEAD = `<w:r><w:rPr>${valued("rStyle", "FootnoteReference")}</w:rPr><w:footnoteRef/></w:r><w:r>${runText(" ")}</w:r>`;

const relationshipsXml = (entries: readonly XmlAttributes[]): string =>
  xmlFile(
    element(
      "Relationships",
      { xmlns: `${PACKAGE}/relationships` },
      entries.map((each) => element("Relationship", each)).join(""),
    ),
  );

function linksOf({ relationships }: StoryWriter): XmlAttributes[] {
  return [...relationships].map(([Target, { id, type }]) => ({
    ...{ Id: id, Type: `${RELATIONSHIPS}/${type}`, Target },
    TargetMode: type === "hyperlink" ? "External" : undefined,
  }));
}

function contentTypesXml(): string {
  const office = "application/vnd.openxmlformats-officedocument";
  const defaults = {
    rels: "application/vnd.openxmlformats-package.relationships+xml",
    xml: "application/xml",
    png: "image/png",
    jpg: "image/jpeg",
    gif: "image/gif",
    bmp: "image/bmp",
  };
  const override = (PartName: string, type: string): string =>
    element("Override", { PartName, ContentType: `${office}.${type}+xml` });
  return xmlFile(
    element(
      "Types",
      { xmlns: `${PACKAGE}/content-types` },
      ...Object.entries(defaults).map(([Extension, ContentType]) => element("Default", { Extension, ContentType })),
      override("/word/document.xml", "wordprocessingml.document.main"),
      ...Object.keys(PARTS).map((name) => override(`/word/${name}.xml`, `wordprocessingml.${name}`)),
      override("/docProps/custom.xml", "custom-properties"),
    ),
  );
}

function customPropertiesXml(id: string): string {
  const property = element(
    "property",
    { fmtid: "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}", pid: 2, name: ID_NAME },
    element("vt:lpwstr", {}, id),
  );
  return xmlFile(
    element("Properties", { xmlns: `${OFFICE}/custom-properties`, "xmlns:vt": `${OFFICE}/docPropsVTypes` }, property),
  );
}

function* zipped(files: Record<string, string | Uint8Array>): Steps<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [path, content] of Object.entries(files)) {
    const isText = typeof content === "string";
    const [entry, bytes] = isText ? [new ZipDeflate(path), strToU8(content)] : [new ZipPassThrough(path), content];
    zip.add(entry);
    for (let at = 0; at < bytes.length; at += BYTES_PER_STEP) {
      yield;
      entry.push(bytes.subarray(at, at + BYTES_PER_STEP), at + BYTES_PER_STEP >= bytes.length);
    }
  }
  zip.end();
  return joinedBytes(chunks);
}

/** @param pictures By the address that embeds each. They are those that `options` names. */
export function* writeDocx(
  syntax: NoteSyntax,
  options: SendOptions,
  pictures: ReadonlyMap<string, WordPicture>,
  exportId: string,
): Steps<Uint8Array<ArrayBuffer>> {
  const runs = yield* flowOf(syntax, options);
  const comments = new WordComments(runs, threadsToSend(syntax, options));
  const numbering = new Numbering();
  // Above the ids of the comments.
  let lastId = runs.length + syntax.text.length;
  const newId = (): number => {
    lastId++;
    return lastId;
  };
  const context = { comments, numbering, pictures, newId };
  const [body, notes] = [new StoryWriter(context), new StoryWriter(context)];
  const stories = groupedBy(runs, ({ story }) => story);
  const bookmark = { "w:id": context.newId() };
  const lead =
    element("w:bookmarkStart", { ...bookmark, "w:name": ID_NAME + exportId }) + element("w:bookmarkEnd", bookmark);
  const bodyXml = yield* body.write(stories.get(0) ?? [], lead);
  const footnotes = [...SEPARATORS];
  for (const [story, own] of stories)
    if (story > 0) footnotes.push(element("w:footnote", { "w:id": story }, yield* notes.write(own, FOOTNOTE_LEAD)));

  const parts = Object.entries(PARTS).map(([name, Type]) => ({ Id: name, Type, Target: `${name}.xml` }));
  return yield* zipped({
    "[Content_Types].xml": contentTypesXml(),
    "_rels/.rels": relationshipsXml([
      { Id: "document", Type: `${RELATIONSHIPS}/officeDocument`, Target: "word/document.xml" },
      { Id: "custom", Type: `${RELATIONSHIPS}/custom-properties`, Target: "docProps/custom.xml" },
    ]),
    "docProps/custom.xml": customPropertiesXml(exportId),
    "word/document.xml": wordPart("w:document", element("w:body", {}, bodyXml, PAGE)),
    "word/_rels/document.xml.rels": relationshipsXml([...parts, ...linksOf(body)]),
    "word/footnotes.xml": wordPart("w:footnotes", footnotes.join("")),
    "word/_rels/footnotes.xml.rels": relationshipsXml(linksOf(notes)),
    "word/styles.xml": stylesXml(),
    "word/numbering.xml": numbering.xml(),
    "word/settings.xml": wordPart("w:settings", ...SETTINGS),
    "word/comments.xml": yield* comments.commentsXml(),
    "word/commentsExtended.xml": comments.extendedXml(),
    "word/commentsIds.xml": comments.idsXml(),
    ...Object.fromEntries([...pictures].map(([href, { bytes }]) => [`word/${mediaPath(pictures, href)}`, bytes])),
  });
}
