// Where a conversion stands, so that a problem is named by its path and its place in the source.
import type { Diagnostic, Note } from "../dhall/diagnostic";
import type { Origin } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { showPath } from "./data";
import type { Pair } from "./encodings";

/** Ends a conversion, whose trail has the reason. */
export class Unconvertible extends Error {}

const MOST_WARNINGS = 100;

export class Trail {
  readonly diagnostics: Diagnostic[] = [];

  private readonly path: (string | number)[] = [];
  /** The origin of each key on the path. */
  private readonly sites: Origin[] = [];

  constructor(private readonly fallback: Span) {}

  enter(key: string | number, site: Origin): void {
    this.path.push(key);
    this.sites.push(site);
  }

  leave(): void {
    this.path.pop();
    this.sites.pop();
  }

  /** Opens a sentence about the value in hand. */
  subject(): string {
    return this.path.length === 0 ? "The value" : `The value at \`${showPath(this.path)}\``;
  }

  refuse(code: string, { origin }: { origin: Origin }, message: string): never {
    const site = this.site();
    // A function or a type that was made elsewhere is at fault where a field took it in.
    const isWithin = origin?.source === site.source && origin.start >= site.start;
    const related = origin && !isWithin ? [{ span: origin, message: "It is made here." }] : [];
    const span = isWithin ? origin : site;
    this.diagnostics.push({ code, severity: "error", message, span, related });
    throw new Unconvertible();
  }

  warn(code: string, { origin }: { origin: Origin }, message: string, related?: Note[]): void {
    if (this.diagnostics.length >= MOST_WARNINGS) return;
    const span = origin ?? this.site();
    this.diagnostics.push({ code, severity: "warning", message, span, related });
  }

  warnOfDuplicate({ keyOrigin: lost }: Pair, { key, keyOrigin: kept }: Pair): void {
    this.warn(
      "duplicate-key",
      { origin: kept },
      `The key \`${showPath([...this.path, key])}\` is there twice. Only this value is kept.`,
      lost && lost !== kept ? [{ span: lost, message: "This one is lost." }] : undefined,
    );
  }

  private site(): Span {
    return this.sites.findLast((site) => site !== undefined) ?? this.fallback;
  }
}
