// What each setting may hold. The settings tab, `data.json` and the importer all ask here.
import * as v from "valibot";

export const MIN_LENGTH = 4;
export const MAX_LENGTH = 128;
export const MAX_NODE_ID = 1023;
/** NanoID draws one byte for each character. */
const MAX_ALPHABET = 256;
const INVISIBLE = /[\s\p{Cc}\p{Cf}\p{Cs}\p{Noncharacter_Code_Point}]/u;
const RESERVED = ["tags", "aliases", "cssclasses", "__proto__", "<<"];

const text = v.string("It must be text.");
const wholeNumber = (min: number, max: number): v.GenericSchema<number> =>
  v.custom<number>(
    (value) => typeof value === "number" && Number.isInteger(value) && value >= min && value <= max,
    `It must be a whole number from ${min} to ${max}.`,
  );

export function distinctCharacters(alphabet: string): string[] {
  return [...new Set(alphabet)];
}

export const property = v.pipe(
  text,
  v.trim(),
  v.nonEmpty("The property needs a name."),
  v.check((name) => !INVISIBLE.test(name.replaceAll(" ", "")), "The name cannot have invisible characters."),
  v.check((name) => !RESERVED.includes(name.toLowerCase()), "This name already has a meaning in Obsidian."),
);

export const generator = v.picklist(
  ["uuid", "nanoid", "ulid", "snowflake"],
  "It must be uuid, nanoid, ulid or snowflake.",
);

export const nanoidLength = wholeNumber(MIN_LENGTH, MAX_LENGTH);

export const nanoidAlphabet = v.pipe(
  text,
  v.check((alphabet) => !INVISIBLE.test(alphabet), "The alphabet cannot have spaces or invisible characters."),
  v.check((alphabet) => {
    const size = distinctCharacters(alphabet).length;
    return size >= 2 && size <= MAX_ALPHABET;
  }, `The alphabet needs 2 to ${MAX_ALPHABET} different characters.`),
);

export const separator = v.object(
  {
    char: v.pipe(
      text,
      v.check((char) => [...char].length === 1 && !INVISIBLE.test(char), "A separator is one visible character."),
    ),
    position: wholeNumber(-MAX_LENGTH, MAX_LENGTH),
  },
  "A separator needs a character and a position.",
);

export const nodeId = wholeNumber(0, MAX_NODE_ID);

export const scope = v.picklist(["vault", "folder"], "It must be vault or folder.");

export type Separator = v.InferOutput<typeof separator>;

export interface GeneratorOptions {
  generator: v.InferOutput<typeof generator>;
  nanoidLength: number;
  nanoidAlphabet: string;
  nanoidSeparators: Separator[];
}

export interface ScopeOptions {
  scope: v.InferOutput<typeof scope>;
  folders: string[];
  excludedFolders: string[];
}

export interface CopyOptions {
  property: string;
  copyTemplate: string;
  copyTemplateWithoutId: string;
}

/** Why a value is not allowed, as a sentence. */
export function problemWith(schema: v.GenericSchema, value: unknown): string | undefined {
  return v.safeParse(schema, value).issues?.[0].message;
}
