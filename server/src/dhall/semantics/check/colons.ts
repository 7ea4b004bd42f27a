// Recognises `{ name: "web" }`: a record written as in YAML or JSON, which parses as a record type.
import { lookup, type Scope } from "../environment";
import type { RecordTerm, Term } from "../term";
import { isBuiltin } from "../value";
import { typeOfLiteral } from "./builtin-types";
import type { Checker } from "./checker";
import type { Expectation } from "./facts";
import { asUniverse, classifiesTerms } from "./universe";

/**
 * The term as the record that was meant, if it cannot be a type. That is reported once, however
 * many colons it has, and checking goes on as though they were equals signs.
 */
export function readAsRecord(
  checker: Checker,
  term: RecordTerm<"RecordType">,
  scope: Scope,
  expected: Expectation | undefined,
): RecordTerm | undefined {
  if (expected && asUniverse(expected.type) !== undefined) return undefined;
  const wantsRecord = expected?.type.kind === "RecordType" && !expected.hint;
  if (!wantsRecord && natureOf(term, scope) !== "value") return undefined;
  const records: Term[] = [];
  collectRecords(term, scope, records);
  if (records.length === 0) return undefined;
  checker.report({ code: "colon-in-record", term, scope, records });
  for (const record of records) (record as { kind: Term["kind"] }).kind = "Record";
  return term as Term as RecordTerm;
}

function collectRecords(term: Term, scope: Scope, records: Term[]): void {
  if (term.kind === "Some") collectRecords(term.value, scope, records);
  if (term.kind === "List") for (const item of term.items) collectRecords(item, scope, records);
  if (term.kind !== "RecordType" || term.fields.length === 0) return;
  const { labels } = term.shape;
  const hasDuplicates = labels.some((label, index) => label === labels[index - 1]);
  if (hasDuplicates || natureOf(term, scope) === "type") return;
  records.push(term);
  for (const field of term.fields) collectRecords(field, scope, records);
}

/** What a term is at a glance. "value" is certain: no such term is ever a type. */
export function natureOf(term: Term, scope: Scope): "value" | "type" | undefined {
  switch (term.kind) {
    case "Literal":
    case "Variable": {
      if (term.kind === "Variable" && term.index < 0) return undefined;
      const type =
        term.kind === "Literal" ? typeOfLiteral(term.value) : lookup(scope, term.index).type;
      if (!type || type.kind === "Unknown") return undefined;
      if (asUniverse(type) !== undefined) return "type";
      return classifiesTerms(type) ? "value" : undefined;
    }
    case "Template":
    case "Completion":
    case "ToMap":
    case "EmptyList":
      return "value";
    case "Some":
      return natureOf(term.value, scope);
    case "List":
      return natureOf(term.items[0], scope);
    case "Application": {
      if (term.callee.kind !== "Literal") return undefined;
      const { value } = term.callee;
      return isBuiltin(value, "List") || isBuiltin(value, "Optional") ? "type" : undefined;
    }
    case "Record":
    case "RecordType": {
      let nature: "value" | undefined;
      for (const field of term.fields) {
        const found = natureOf(field, scope);
        if (found === "type") return found;
        nature ??= found;
      }
      return nature;
    }
    default:
      return undefined;
  }
}
