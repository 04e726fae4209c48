// A vault's pictures as Word shows them, without what a camera or an editor has noted in them, such as a place.
import { imageMeta } from "image-meta";
import { joinedBytes } from "../word/bytes";
import type { NoteRun } from "../word/note-flow";
import { element } from "./xml";

export interface WordPicture {
  bytes: Uint8Array;
  extension: string;
  /** In pixels, as it is shown. */
  width: number;
  height: number;
}

const EMU_PER_PIXEL = 9525;
const MOST_PIXELS = { wide: 600, high: 800 };
const PNG_NOTES = ["tEXt", "zTXt", "iTXt", "eXIf", "tIME", "caBX"];
const JPEG = { application: 0xe0, colorProfile: 0xe2, adobe: 0xee, lastApplication: 0xef, comment: 0xfe, scan: 0xda };

function barePng(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts = [bytes.subarray(0, 8)];
  for (let at = 8; at + 12 <= bytes.length;) {
    const chunk = bytes.subarray(at, at + view.getUint32(at) + 12);
    at += chunk.length;
    if (!PNG_NOTES.includes(String.fromCharCode(...chunk.subarray(4, 8)))) parts.push(chunk);
  }
  return joinedBytes(parts);
}

/** An Exif segment that says only which way up the picture is. */
const orientationSegment = (orientation: number): Uint8Array =>
  Uint8Array.of(
    0xff,
    0xe1,
    0,
    34,
    ...new TextEncoder().encode("Exif\0\0MM\0*"),
    0,
    0,
    0,
    8,
    0,
    1,
    1,
    0x12,
    0,
    3,
    0,
    0,
    0,
    1,
    0,
    orientation,
    0,
    0,
    0,
    0,
    0,
    0,
  );

function bareJpeg(bytes: Uint8Array, orientation: number): Uint8Array {
  const parts = [bytes.subarray(0, 2), ...(orientation > 1 ? [orientationSegment(orientation)] : [])];
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== JPEG.scan && at + 4 <= bytes.length) {
    const kind = bytes[at + 1]!;
    const segment = bytes.subarray(at, at + 2 + bytes[at + 2]! * 256 + bytes[at + 3]!);
    at += segment.length;
    const isNote = kind === JPEG.comment || (kind > JPEG.application && kind <= JPEG.lastApplication);
    if (!isNote || kind === JPEG.colorProfile || kind === JPEG.adobe) parts.push(segment);
  }
  return joinedBytes([...parts, bytes.subarray(at)]);
}

/** Null for a file that is no picture of a kind that every Word shows. */
export function pictureOf(bytes: Uint8Array): WordPicture | null {
  try {
    const { type = "", width, height, orientation = 1 } = imageMeta(bytes);
    if (!width || !height || !["png", "jpg", "gif", "bmp"].includes(type)) return null;
    const size = orientation >= 5 ? { width: height, height: width } : { width, height };
    if (type === "jpg") return { ...size, extension: type, bytes: bareJpeg(bytes, orientation) };
    return { ...size, extension: type, bytes: type === "png" ? barePng(bytes) : bytes };
  } catch {
    return null;
  }
}

/** @param id Unique among the drawings. */
export function drawingXml(
  picture: WordPicture,
  shown: NonNullable<NoteRun["picture"]>,
  relationship: string,
  id: number,
): string {
  const scale = Math.min(
    (shown.width ?? picture.width) / picture.width,
    MOST_PIXELS.wide / picture.width,
    MOST_PIXELS.high / picture.height,
  );
  const size = {
    cx: Math.round(picture.width * scale * EMU_PER_PIXEL),
    cy: Math.round(picture.height * scale * EMU_PER_PIXEL),
  };
  const drawingml = "http://schemas.openxmlformats.org/drawingml/2006";
  const naming = { id, name: `Picture ${id}` };
  const pic = element(
    "pic:pic",
    { "xmlns:pic": `${drawingml}/picture` },
    element("pic:nvPicPr", {}, element("pic:cNvPr", naming), "<pic:cNvPicPr/>"),
    element("pic:blipFill", {}, element("a:blip", { "r:embed": relationship }), "<a:stretch><a:fillRect/></a:stretch>"),
    element(
      "pic:spPr",
      {},
      element("a:xfrm", {}, '<a:off x="0" y="0"/>', element("a:ext", size)),
      '<a:prstGeom prst="rect"/>',
    ),
  );
  const graphic = element(
    "a:graphic",
    { "xmlns:a": `${drawingml}/main` },
    element("a:graphicData", { uri: `${drawingml}/picture` }, pic),
  );
  const inline = element(
    "wp:inline",
    {},
    element("wp:extent", size),
    element("wp:docPr", { ...naming, descr: shown.alt || undefined }),
    graphic,
  );
  return element("w:drawing", {}, inline);
}
