// Pairs threads with places. The text always has to agree. Where a note has it several times, the steps below choose
// among those places, the surest first, and a thread that none of them singles out stays unplaced.
import { groupedBy } from "../../../core/grouped-by";
import { colorOf } from "../../../core/syntax/facts";
import { contains, overlaps } from "../../../core/text/ranges";
import type { ForeignThread } from "./foreign";
import { surroundingsOf, type Landmark, type FormerStretch } from "./landmarks";
import { highlightKey, isAbout, type NotePlaces, type TextPlace } from "./places";
import { heldCount } from "./presence";

/** How far text may have moved for its old position to count. */
const MAX_DRIFT = 500;
/** The nearest place counts only if the next is further off than a paragraph that came or went could explain. */
const CLEAR_LEAD = 2000;

export type PlaceMatch = TextPlace | "absent" | "ambiguous";

/** The threads of one file that are about the same text, and the places that have it. Each place takes one thread. */
class ThreadPairing {
  readonly matches = new Map<ForeignThread, PlaceMatch>();
  #threads: ForeignThread[];
  #free: TextPlace[];
  readonly #all: TextPlace[];

  constructor(
    private readonly note: NotePlaces,
    threads: readonly ForeignThread[],
    places: TextPlace[],
    private readonly landmarks: readonly Landmark[],
  ) {
    this.#threads = [...threads].sort((a, b) => (note.offsetOf(a) ?? 0) - (note.offsetOf(b) ?? 0));
    this.#all = places;
    this.#free = this.#all;
    this.#byComments();
    this.#byOrder();
    this.#byOrderBetweenLandmarks();
    this.#each((thread) => (thread.entries.length > 0 || thread.isBare ? this.#expected(thread) : undefined));
    this.#byOrder();
    // An import moves the text below it, so a colour that is there is looked for before a position is trusted.
    this.#each(({ color }) => this.#free.find(({ mark }) => color !== null && mark && colorOf(mark) === color));
    this.#each(({ isBare }) => (isBare ? this.#free.find(({ mark }) => mark) : undefined));
    this.#each((thread) => this.#expected(thread));
    this.#each((thread) => this.#nearest(thread));
    this.#byOrder();
    // Any number of selections can be of one text.
    this.#each(({ anchor }) => (anchor === "text" && this.#all.length === 1 ? this.#all[0] : undefined));
    for (const thread of this.#threads) this.matches.set(thread, this.#free.length > 0 ? "ambiguous" : "absent");
  }

  #pair(thread: ForeignThread, place: TextPlace): void {
    this.matches.set(thread, place);
    this.#threads = this.#threads.filter((other) => other !== thread);
    // A highlight can hold a selection's text twice, and only one of those is taken.
    const taken = this.#free.includes(place) ? place : this.#free.find((other) => overlaps(other, place));
    this.#free = this.#free.filter((other) => other !== taken);
  }

  #each(choose: (thread: ForeignThread) => TextPlace | undefined): void {
    for (const thread of this.#threads) {
      const place = choose(thread);
      if (place) this.#pair(thread, place);
    }
  }

  /** A highlight that has some of a thread's comments got them from an earlier import. */
  #byComments(): void {
    const { anchor, text } = this.#threads[0]!;
    const isOfText = anchor === "text";
    const marks = isOfText ? this.note.highlights.filter((mark) => mark.thread.length > 0 && isAbout(mark, text)) : [];
    const places = isOfText ? marks.map((mark) => ({ from: mark.from, to: mark.to, mark })) : this.#all;
    const pairs = this.#threads
      .flatMap((thread) =>
        places.map((place) => ({ thread, place, held: heldCount(place.mark?.thread ?? [], thread.entries) })),
      )
      .filter(({ held }) => held > 0)
      .sort((a, b) => b.held - a.held || a.thread.entries.length - b.thread.entries.length);
    const used = new Set<TextPlace>();
    for (const { thread, place } of pairs) {
      if (this.matches.has(thread) || used.has(place)) continue;
      this.#pair(thread, place);
      used.add(place);
    }
    // Selections with other comments may have come to share a highlight.
    for (const { thread, place } of isOfText ? pairs : []) {
      const shares = pairs.some((other) => this.matches.get(other.thread) === place && isAlike(other.thread, thread));
      if (!this.matches.has(thread) && !shares) this.#pair(thread, place);
    }
  }

  #byOrder(): void {
    const isOrdered =
      this.#threads.length === 1 || this.#threads.every((thread) => this.note.offsetOf(thread) !== null);
    if (isOrdered && this.#threads.length === this.#free.length) this.#each(() => this.#free[0]);
  }

  /** What was in doubt once must not seem certain because that import has moved the text. */
  #trustedOffset(thread: ForeignThread): number | null {
    return thread.isReported ? null : this.note.offsetOf(thread);
  }

  #surroundings(thread: ForeignThread): FormerStretch | null {
    const offset = this.#trustedOffset(thread);
    return offset === null ? null : surroundingsOf(offset, typeof thread.position === "number" ? this.landmarks : []);
  }

  /** A stretch between two landmarks may have just as many places as threads, though the note has more. */
  #byOrderBetweenLandmarks(): void {
    const stretches = this.#threads.map((thread) => ({ thread, stretch: this.#surroundings(thread) }));
    if (stretches.some(({ stretch }) => !stretch)) return;
    for (const group of groupedBy(stretches, ({ stretch }) => `${stretch!.from}-${stretch!.to}`).values()) {
      const places = this.#free.filter((place) => contains(group[0]!.stretch!, place));
      if (places.length === group.length) group.forEach(({ thread }, index) => this.#pair(thread, places[index]!));
    }
  }

  /** The one place that stands just where the thread's surroundings have taken it. */
  #expected(thread: ForeignThread): TextPlace | undefined {
    const around = this.#surroundings(thread);
    const places = this.#free.filter((place) => around?.expected.includes(place.from) && contains(around, place));
    return places.length === 1 ? places[0] : undefined;
  }

  #nearest(thread: ForeignThread): TextPlace | undefined {
    const offset = this.#trustedOffset(thread);
    if (offset === null) return undefined;
    const distance = (place: TextPlace, from = offset): number => Math.abs(place.from - from);
    const [first, second] = [...this.#free].sort((a, b) => distance(a) - distance(b));
    if (!first || distance(first) > MAX_DRIFT) return undefined;
    if (second && distance(second) < distance(first) + CLEAR_LEAD) return undefined;
    const hasRival = this.#threads.some(
      (other) => distance(first, this.note.offsetOf(other) ?? Infinity) < distance(first),
    );
    return hasRival ? undefined : first;
  }
}

function isAlike(a: ForeignThread, b: ForeignThread): boolean {
  return a.entries[0]?.text === b.entries[0]?.text;
}

/** Threads of one file that are about the same text, with the places that have it. */
interface SameText {
  alike: ForeignThread[];
  places: TextPlace[];
}

function landmarksAmong(texts: readonly SameText[]): Landmark[] {
  const landmarks = texts.flatMap(({ alike, places }) => {
    const { position } = alike[0]!;
    const isUnique = alike.length === 1 && places.length === 1;
    return isUnique && typeof position === "number" ? { then: position, now: places[0]!.from } : [];
  });
  return landmarks.sort((a, b) => a.then - b.then);
}

/** A place for each thread that is about some text of the note, or why it has none. */
export function matchThreads(note: NotePlaces, threads: readonly ForeignThread[]): Map<ForeignThread, PlaceMatch> {
  const matches = new Map<ForeignThread, PlaceMatch>();
  for (const ofStore of groupedBy(threads, ({ store }) => store).values()) {
    const byText = groupedBy(ofStore, ({ anchor, text }) => (anchor === "text" ? text.trim() : highlightKey(text)));
    const texts = [...byText.values()].map((alike) => ({ alike, places: note.of(alike) }));
    const landmarks = landmarksAmong(texts);
    for (const { alike, places } of texts)
      for (const [thread, match] of new ThreadPairing(note, alike, places, landmarks).matches)
        matches.set(thread, match);
  }
  return new Map(threads.map((thread) => [thread, matches.get(thread)!]));
}
