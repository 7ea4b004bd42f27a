// What every source of suggestions knows: the draft, the names in scope, and how to show a type.
import { usesUnicode } from "../../dhall/format/format";
import { asUniverse } from "../../dhall/semantics/check/universe";
import { displayValue } from "../../dhall/semantics/explain/display";
import { isSchema, namesIn } from "../../dhall/semantics/explain/names";
import { Writer } from "../../dhall/semantics/explain/writer";
import type { Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Draft } from "./draft";
import type { Suggestion, SuggestionKind } from "./suggestion";

export class Place {
  readonly writer: Writer;

  constructor(readonly draft: Draft) {
    this.writer = new Writer(namesIn(draft.scope), usesUnicode(draft.analysis.tree));
  }

  /** The parts of a suggestion that follow from its type and its label. */
  describe(type: Value, site: Span | undefined): Pick<Suggestion, "kind" | "detail" | "site"> {
    return {
      kind: kindOf(type),
      // A package has hundreds of schemas, whose types say nothing that tells them apart.
      detail: () => (isSchema(type) ? "{ Type, default }" : displayValue(type, this.writer.names)),
      site: site && this.draft.original(site),
    };
  }
}

export function kindOf(type: Value): SuggestionKind {
  if (type.kind === "Forall") return "function";
  if (asUniverse(type) !== undefined) return "type";
  return isSchema(type) ? "schema" : "variable";
}
