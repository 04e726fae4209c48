import { customAlphabet, random } from "nanoid";
import { ulid } from "ulid";
import type { Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { distinctCharacters, type GeneratorOptions, type Separator } from "./options";

const RANDOM_TRIES = 10;
const SEQUENCE_BITS = 12n;
const NODE_BITS = 10n;

/** `crypto.randomUUID` exists only in secure contexts, which a mobile web view need not be. */
function uuid(): string {
  const bytes = random(16);
  // RFC 9562 fixes these bits: version 4 in the seventh byte, and the variant in the ninth.
  bytes[6] = (bytes[6]! & 0x0f) | 0x40;
  bytes[8] = (bytes[8]! & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** Positions count characters of the id without its separators; negative ones count from its end. */
function withSeparators(characters: readonly string[], separators: readonly Separator[]): string {
  const { length } = characters;
  const parts = [...characters, ""];
  for (const { char, position } of separators) {
    const at = position < 0 ? Math.max(0, length + position) : Math.min(length, position);
    parts[at] = char + parts[at]!;
  }
  return parts.join("");
}

/** A few random ids and then, in order, every other one, so that the last free id of a tiny alphabet is found. */
function* nanoIds({ nanoidAlphabet, nanoidLength, nanoidSeparators }: GeneratorOptions): Iterable<string> {
  const alphabet = distinctCharacters(nanoidAlphabet);
  // The library would split an emoji in two, so it draws places in the alphabet instead.
  const draw = customAlphabet(String.fromCharCode(...alphabet.keys()), nanoidLength);
  let places: number[] = [];
  const spell = (): string =>
    withSeparators(
      places.map((place) => alphabet[place]!),
      nanoidSeparators,
    );
  for (let tries = 0; tries < RANDOM_TRIES; tries++) {
    places = Array.from(draw(), (char) => char.charCodeAt(0));
    yield spell();
  }
  // Counts on from the last random id, like an odometer.
  for (let seen = 1; seen < alphabet.length ** nanoidLength; seen++) {
    for (let at = nanoidLength - 1; at >= 0; at--) {
      places[at] = (places[at]! + 1) % alphabet.length;
      if (places[at] !== 0) break;
    }
    yield spell();
  }
}

export class IdGenerator {
  /** The last Snowflake's time and sequence as one number, which only grows, even if the clock is set back. */
  #tick = 0n;

  constructor(
    private readonly nodeId: () => number,
    private readonly now: () => number = Date.now,
  ) {}

  /** A new id that is not taken. */
  next(options: GeneratorOptions, isTaken: (id: string) => boolean): { id: string } | Refusal {
    for (const id of this.#candidates(options)) if (!isTaken(id)) return { id };
    const count = distinctCharacters(options.nanoidAlphabet).length ** options.nanoidLength;
    return {
      refused: t(
        "All {count} ids that the NanoID settings allow are in use. Choose a longer id or a larger alphabet.",
        { count },
      ),
    };
  }

  /** Only NanoIDs can run out. */
  *#candidates(options: GeneratorOptions): Iterable<string> {
    const { generator } = options;
    if (generator === "nanoid") {
      yield* nanoIds(options);
      return;
    }
    const makers = { uuid, ulid: () => ulid(this.now()), snowflake: () => this.#snowflake() };
    while (true) yield makers[generator]();
  }

  /** Milliseconds since the Unix epoch, then the node id, then a sequence number. */
  #snowflake(): string {
    const now = BigInt(this.now()) << SEQUENCE_BITS;
    this.#tick = now > this.#tick ? now : this.#tick + 1n;
    const time = this.#tick >> SEQUENCE_BITS;
    const sequence = this.#tick - (time << SEQUENCE_BITS);
    return String((((time << NODE_BITS) | BigInt(this.nodeId())) << SEQUENCE_BITS) | sequence);
  }
}
