// Reads the type that the user names for an import, and the packages that it comes from.
import { applyEdits, isError, type Diagnostic, type Edit } from "../../dhall/diagnostic";
import { printImportTarget } from "../../dhall/format/tokens";
import { evaluate } from "../../dhall/semantics/evaluate";
import { fieldOf, isBuiltin, type Value } from "../../dhall/semantics/value";
import { textOf } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import type { Expression, Import } from "../../dhall/syntax/tree";
import { unparenthesized, walk } from "../../dhall/syntax/walk";
import { joinUri, parentUri, relativeImport } from "../../workspace/uri";
import type { Analysis } from "../../workspace/workspace";
import { NameSupply, variableName } from "../spelling";
import { asSchema, Vocabulary, type Offer } from "./vocabulary";

export interface TypeOption {
  readonly type: Value;
  /** A whole package was named, and its `Resource` union is the type. */
  readonly isPackage: boolean;
  readonly offers: readonly (Offer & { readonly syntax: Expression })[];
}

/** `analysis` is of the expression, as a file of its own. It may be a type, a schema or a package. */
export function readTypeOption(analysis: Analysis): TypeOption | Diagnostic[] {
  const errors = analysis.diagnostics.filter(isError);
  if (errors.length > 0) return errors;
  const { root } = analysis.tree;
  const value = analysis.value();
  const member = (name: string) =>
    value.kind === "Record" &&
    analysis.type.kind === "RecordType" &&
    isType(fieldOf(analysis.type, name))
      ? fieldOf(value, name)
      : undefined;
  const type = isType(analysis.type) ? value : (member("Type") ?? member("Resource"));
  if (!type) {
    const message = "Expected a type, a schema for `::`, or a package of bindings.";
    return [{ code: "import-type", severity: "error", message, span: root }];
  }
  const offers = importsIn(analysis);
  const schema = asSchema(value);
  if (schema && new Vocabulary(offers).schemaOf(schema.type, "")?.defaults !== schema.defaults) {
    offers.push({ name: "Schema", value, syntax: root });
  }
  return { type, isPackage: type === member("Resource"), offers };
}

/** The same option, with its relative imports spelt for a file that is not in `folder`. */
export function rebase(option: TypeOption, folder: string, file: string): TypeOption {
  const offers = option.offers.map((offer) => {
    const { syntax } = offer;
    const edits: Edit[] = [];
    walk(syntax, (node) => {
      if (node.kind !== "Import" || node.target.kind !== "Local") return;
      const { anchor, path } = node.target;
      if (anchor !== "here" && anchor !== "parent") return;
      const text = relativeImport(
        file,
        joinUri(anchor === "here" ? folder : parentUri(folder), ...path),
      );
      edits.push({ start: node.start - syntax.start, end: node.targetEnd - syntax.start, text });
    });
    return { ...offer, syntax: parse({ uri: file, text: applyEdits(textOf(syntax), edits) }).root };
  });
  return { ...option, offers };
}

function isType(typeOfIt: Value | undefined): boolean {
  return typeOfIt !== undefined && isBuiltin(typeOfIt, "Type");
}

function importsIn(analysis: Analysis): (Offer & { syntax: Expression })[] {
  const offers: (Offer & { syntax: Expression })[] = [];
  const names = new NameSupply(["Schema"]);
  walk(analysis.tree.root, (node, parent) => {
    const imports =
      node.kind === "Operator" && node.operator === "?"
        ? node.operands.map(unparenthesized)
        : [node];
    const fact = analysis.factOf(node);
    if (!fact || !imports.every((each) => each.kind === "Import")) return true;
    const bound =
      parent?.kind === "Let" ? parent.bindings.find(({ value }) => value === node) : undefined;
    const name = names.claim(bound?.label.name ?? nameFor(imports[imports.length - 1]));
    offers.push({ name, value: evaluate(fact.term, fact.scope), syntax: node });
    return false;
  });
  return offers;
}

/** `./k8s/package.dhall` gives `k8s`, and `./Config.dhall` gives `Config`. */
function nameFor({ target }: Import): string {
  const words = printImportTarget(target)
    .replace(/\.dhall"?$/, "")
    .split(/[/.:]/);
  const word = words.findLast(
    (each) => /^"?[A-Za-z]/.test(each) && !/^(package|master|main|v\d+)$/.test(each),
  );
  return variableName(word?.replace(/^dhall-/, "") ?? "", "bindings");
}
