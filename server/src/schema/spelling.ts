// What Dhall can spell: labels, comments, and names for the things that are generated.
import { isBuiltinName, KEYWORDS } from "../dhall/syntax/names";

/** Between backticks, a label holds any printable ASCII but the backtick. */
export function isLabel(text: string): boolean {
  return /^[ -_a-~]+$/.test(text);
}

/** Code points that no Dhall text can hold, even escaped. */
export const UNSPELLABLE = /[\p{Cs}\p{Noncharacter_Code_Point}]/u;

/** Text from a file, made fit for a comment. It cannot pass for a line of output options. */
export function commentText(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(
      /(?![\n\t])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\p{Bidi_Control}\u2028\u2029]/gu,
      " ",
    )
    .replace(/^[ \t|]*(?=tadka\s*:)/gim, "# ");
}

/** `runs-on` gives `RunsOn`. Empty if the text has no ASCII letter. */
export function typeName(text: string): string {
  const words = text
    .split(/[^A-Za-z\d]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return words.join("").replace(/^\d+/, "").slice(0, 100);
}

/** The name for an item of a list that has this name. */
export function singular(name: string): string {
  const one = name.replace(/ies$/, "y").replace(/(ss|ch|sh|x|tus|lias)es$|([^sui])s$/, "$1$2");
  return one === name ? `${name}Item` : one;
}

/** Hands out each name once, by numbering repeats. */
export class NameSupply {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(
    reserved: Iterable<string> = [],
    /** Names that differ only in case clash as the names of files. */
    private readonly fold = (name: string) => name,
  ) {
    for (const name of reserved) this.taken.add(fold(name));
  }

  /** The first of the wishes that is free, or else the last with a number. */
  claim(...wishes: string[]): string {
    const last = wishes[wishes.length - 1];
    let name = wishes.find((wish) => !this.taken.has(this.fold(wish)));
    while (name === undefined || this.taken.has(this.fold(name))) {
      const number = (this.counts.get(last) ?? 1) + 1;
      this.counts.set(last, number);
      name = `${last}${number}`;
    }
    this.taken.add(this.fold(name));
    return name;
  }
}

/** A name that a `let` can bind without backticks. */
export function variableName(wish: string, fallback: string): string {
  const name = wish.replace(/[^\w-]+/g, "-").replace(/^[-\d]+|-+$/g, "") || fallback;
  return isBuiltinName(name) || KEYWORDS.has(name) ? `${name}_` : name;
}
