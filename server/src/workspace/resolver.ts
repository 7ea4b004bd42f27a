// Resolves the imports of one module as its syntax is lowered, and keeps the record of how it went.
import { type Diagnostic, rootCause } from "../dhall/diagnostic";
import type { ReplayableResolver } from "../dhall/semantics/check/program";
import { equivalent } from "../dhall/semantics/equivalence";
import { force } from "../dhall/semantics/evaluate";
import type { Term, Typed } from "../dhall/semantics/term";
import type { Span } from "../dhall/source";
import type { Expression, Import } from "../dhall/syntax/tree";
import type { Failure, Pending } from "./failure";
import { importValue } from "./import";
import type { Loader } from "./loader";
import type { Link, ModuleNode, Outcome } from "./module";

export interface Resolution {
  readonly node: Import;
  readonly fallback: Expression | undefined;
  readonly uri: string;
  readonly result: Success | Failure | Pending;
  readonly module: Outcome | undefined;
  readonly warnings: readonly Diagnostic[];
  /** Set when a `?` went on to its next operand. */
  skipped?: boolean;
  /** The skipped imports that came before this one's operand. */
  after?: readonly Resolution[];
}

export interface Success {
  readonly kind: "typed";
  readonly typed: Typed;
}

export class Resolver implements ReplayableResolver<readonly Resolution[]> {
  private resolutions: Resolution[] = [];
  private recorded = 0;

  constructor(
    private readonly loader: Loader,
    private readonly importer: ModuleNode,
  ) {}

  restart(): void {
    this.resolutions = [];
    this.recorded = 0;
  }

  resolve(node: Import, fallback?: Expression): Typed | undefined {
    const resolution = importValue(this.loader, this.importer, node, fallback);
    this.resolutions.push(resolution);
    return typedOf(resolution);
  }

  firstPresent(count: number, lower: (index: number) => Term): Term {
    const first = this.resolutions.length;
    for (let index = 0; ; index++) {
      const start = this.resolutions.length;
      const term = lower(index);
      const tried = this.resolutions.slice(start).filter(({ skipped }) => !skipped);
      const blocker = tried.find(({ result }) => result.kind !== "typed");
      if (blocker?.result.kind !== "failed" || !blocker.result.absent) return term;
      if (index === count - 1) {
        blocker.after = this.resolutions.slice(first, start);
        return term;
      }
      for (const resolution of tried) resolution.skipped = true;
    }
  }

  takeRecord(): readonly Resolution[] | undefined {
    if (this.recorded === this.resolutions.length) return undefined;
    const record = this.resolutions.slice(this.recorded);
    this.recorded = this.resolutions.length;
    return record;
  }

  replay(record: readonly Resolution[]): boolean {
    const replayed: Resolution[] = [];
    for (const old of record) {
      const now = importValue(this.loader, this.importer, old.node, old.fallback);
      if (!sameValue(old, now) || stateOf(now) !== stateOf(old)) return false;
      replayed.push({ ...now, skipped: old.skipped, after: old.after });
    }
    for (const resolution of replayed) this.resolutions.push(resolution);
    this.recorded = this.resolutions.length;
    return true;
  }

  summarize(): {
    diagnostics: Diagnostic[];
    absences: Set<Diagnostic>;
    links: Link[];
    pending: boolean;
  } {
    const diagnostics: Diagnostic[] = [];
    const absences = new Set<Diagnostic>();
    let pending = false;
    for (const resolution of this.resolutions) {
      const { result, skipped, warnings } = resolution;
      if (!skipped) diagnostics.push(...warnings, ...passedOverInside(resolution));
      pending ||= result.kind === "pending" && !skipped;
      if (result.kind !== "failed") continue;
      const diagnostic = describe(resolution, result);
      if (!skipped) diagnostics.push(diagnostic);
      else if (isRefusal(diagnostic)) diagnostics.push(passedOver(diagnostic));
      if (result.absent) absences.add(diagnostic);
    }
    const links = this.resolutions.map(({ node, uri, module }) => ({ node, uri, module }));
    return { diagnostics, absences, links, pending };
  }
}

/** A module with errors still gives what is known of it, so that the editor can go on helping. */
function typedOf({ result, module }: Resolution): Typed | undefined {
  if (result.kind === "typed") return result.typed;
  const isPartlyKnown = result.kind === "pending" || result.code === "import-failed";
  return isPartlyKnown ? module?.typed : undefined;
}

/** A module's value is one object until it changes. Text, bytes and locations are made anew. */
function sameValue(old: Resolution, now: Resolution): boolean {
  const [before, after] = [typedOf(old), typedOf(now)];
  if (!before || !after || old.node.mode === "Code") return before === after;
  return equivalent(force(before.value), force(after.value));
}

function stateOf({ result }: Resolution): string {
  return result.kind === "failed" && result.absent ? "absent" : result.kind;
}

function describe(
  { node, after }: Resolution,
  { code, message, cause, fixes }: Failure,
): Diagnostic {
  const span = code === "hash-mismatch" && node.hash ? node.hash : targetOf(node);
  const related = after?.flatMap((earlier) => {
    if (earlier.result.kind !== "failed") return [];
    const tried = describe(earlier, earlier.result);
    return [{ span: tried.span, message: `Tried first: ${rootCause(tried).message}` }];
  });
  return { code, severity: "error", message, span, cause, fixes, related };
}

function isRefusal(diagnostic: Diagnostic): boolean {
  const { code } = rootCause(diagnostic);
  return code === "import-blocked" || code === "headers-blocked";
}

/** The fallback may differ from what an unrestricted run would use, so that must not be silent. */
function passedOver(diagnostic: Diagnostic): Diagnostic {
  const { code, message } = rootCause(diagnostic);
  return {
    code,
    severity: "warning",
    span: diagnostic.span,
    message: `${message}\nThe alternative after ? is used instead.`,
  };
}

/** The same, when it happened in an imported file. A pin vouches for the value however it was had. */
function passedOverInside({ node, result, module }: Resolution): Diagnostic[] {
  if (result.kind !== "typed" || node.hash) return [];
  const cause = module?.diagnostics.find(isRefusal);
  if (!cause) return [];
  const { code, message } = rootCause(cause);
  const span = targetOf(node);
  return [{ code, severity: "warning", span, message: `In this import: ${message}`, cause }];
}

function targetOf({ source, start, targetEnd }: Import): Span {
  return { source, start, end: targetEnd };
}
