// Signature help: the parameters of the curried function that is being given its arguments.
import { usesUnicode } from "../dhall/format/format";
import { printLabel } from "../dhall/format/tokens";
import { abridged } from "../dhall/semantics/explain/conversions";
import { displayValue } from "../dhall/semantics/explain/display";
import { namesIn } from "../dhall/semantics/explain/names";
import { fieldOf, type Forall } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { documentationOf } from "../dhall/syntax/documentation";
import type { Application, Expression, Lambda } from "../dhall/syntax/tree";
import { countLeading, unparenthesized } from "../dhall/syntax/walk";
import type { Workspace } from "../workspace/workspace";
import { Draft, MARKER } from "./completion/draft";
import { commentOn } from "./navigation/trail";

export interface Signature {
  /** `map : (a : Type) -> List a -> Natural`. */
  readonly label: string;
  readonly documentation: string | undefined;
  /** As stretches of the label. */
  readonly parameters: readonly { start: number; end: number; documentation: string | undefined }[];
  readonly active: number;
  /** The cursor is inside a record, a list or the like, which is the argument. */
  readonly isDeep: boolean;
}

const MOST_PARAMETERS = 32;

export function signatureAt(
  workspace: Workspace,
  uri: string,
  offset: number,
): Signature | undefined {
  const analysis = workspace.analyze(uri);
  const { text } = analysis.source;
  const isInGap = /[\s(]/.test(text.charAt(offset - 1)) && /^[\s,)\]}]?$/.test(text.charAt(offset));
  const draft = new Draft(analysis, offset, isInGap ? MARKER : "");
  const { path } = draft;
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = path[depth];
    if (node.kind !== "Application" || draft.cursor <= node.callee.end) continue;
    const active = countLeading(node.arguments, ({ end }) => end < draft.cursor);
    const signature = describe(node, active, draft, workspace);
    const isDeep = path
      .slice(depth + 1)
      .some((inner) => inner.start < draft.cursor && !isWord(inner));
    if (signature) return { ...signature, active, isDeep };
  }
  return undefined;
}

function describe({ callee }: Application, active: number, draft: Draft, workspace: Workspace) {
  const fact = draft.factOf(callee);
  if (!fact) return undefined;
  const names = namesIn(fact.scope);
  const arrow = usesUnicode(draft.analysis.tree) ? "→" : "->";
  let label = `${abridged(callee).text} : `;
  const parameters = [];
  let { type } = fact;
  for (; type.kind === "Forall" && parameters.length < MOST_PARAMETERS; type = type.codomain) {
    const domain = displayValue(type.domain, names);
    const isBare = type.name === "_" && type.domain.kind !== "Forall";
    const named = type.name === "_" ? domain : `${printLabel(type.name)} : ${domain}`;
    const start = label.length + (isBare ? 0 : 1);
    const site = parameterSite(type);
    const documentation = site && documentationOf(draft.original(site));
    parameters.push({ start, end: start + named.length, documentation });
    label += `${isBare ? named : `(${named})`} ${arrow} `;
  }
  if (active >= parameters.length) return undefined;
  label += displayValue(type, names);
  const site = siteOf(unparenthesized(callee), draft);
  return {
    label,
    parameters,
    documentation: site && commentOn(workspace, draft.original(site)),
  };
}

function parameterSite({ origin }: Forall): Span | undefined {
  return (origin as Partial<Lambda> | undefined)?.label;
}

/** The label that names a function. */
function siteOf(callee: Expression, draft: Draft): Span | undefined {
  if (callee.kind === "Variable") {
    const scope = draft.factOf(callee)?.scope;
    return scope && callee.index === 0 ? namesIn(scope).visible.get(callee.name)?.site : undefined;
  }
  if (callee.kind !== "Field") return undefined;
  const owner = draft.factOf(callee.record)?.type;
  if (owner?.kind !== "RecordType" || !fieldOf(owner, callee.label.name)) return undefined;
  return owner.shape.sites[owner.shape.indexOf(callee.label.name)];
}

function isWord({ kind }: Expression): boolean {
  return kind === "Variable" || kind === "Field" || kind === "Parenthesized";
}
