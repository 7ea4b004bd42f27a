// What may stand where an expression does: what its type calls for, variables, builtins and keywords.
import { printLabel } from "../../dhall/format/tokens";
import { typeOfLiteral } from "../../dhall/semantics/check/builtin-types";
import { EMPTY_SCOPE } from "../../dhall/semantics/environment";
import { equivalent } from "../../dhall/semantics/equivalence";
import { atLevel, atom, call, type Code, levelInside } from "../../dhall/semantics/explain/code";
import { displayValue } from "../../dhall/semantics/explain/display";
import { namesIn } from "../../dhall/semantics/explain/names";
import { BOOL, builtin, isBuiltin, type Union, type Value } from "../../dhall/semantics/value";
import { BUILTIN_NAMES, KEYWORDS } from "../../dhall/syntax/names";
import type { Expression } from "../../dhall/syntax/tree";
import { isKnown } from "./fields";
import { kindOf, type Place } from "./place";
import { Rank, type Suggestion } from "./suggestion";
import { asPlainText, templateOf } from "./templates";

export function expressions(node: Expression, place: Place): Suggestion[] {
  const type = place.draft.factOf(node)?.expected?.type;
  const wanted = type && isKnown(type) ? type : undefined;
  return [
    ...(wanted ? calledFor(wanted, node, place) : []),
    ...variables(wanted, place),
    ...builtins(wanted),
    ...[...KEYWORDS].map((label): Suggestion => ({ label, kind: "keyword", rank: Rank.keyword })),
  ];
}

export function variables(wanted: Value | undefined, place: Place): Suggestion[] {
  return [...place.writer.names.visible].flatMap(([name, { type, site }]) => {
    if (name === "_" && !site) return [];
    const rank = fits(type, wanted) ? Rank.fitting : Rank.ordinary;
    return { ...place.describe(type, site), label: printLabel(name), rank };
  });
}

let builtinItems: { item: Suggestion; type: Value | undefined }[] | undefined;

/** Their types have no names, so they are described once for all places. */
function builtins(wanted: Value | undefined): Suggestion[] {
  builtinItems ??= BUILTIN_NAMES.map((label) => {
    const type = label === "True" || label === "False" ? BOOL : typeOfLiteral(builtin(label));
    const detail = type && displayValue(type, namesIn(EMPTY_SCOPE));
    const kind = type ? kindOf(type) : "type";
    return { item: { label, kind, detail: () => detail, rank: Rank.builtin }, type };
  });
  return builtinItems.map(({ item, type }) =>
    type && fits(type, wanted) ? { ...item, rank: Rank.fitting } : item,
  );
}

function fits(type: Value, wanted: Value | undefined): boolean {
  return wanted !== undefined && isKnown(type) && equivalent(type, wanted);
}

/** The ways to make a value of a type, each with the parentheses that its place needs. */
function calledFor(type: Value, node: Expression, place: Place): Suggestion[] {
  const { writer, draft } = place;
  const level = levelInside(draft.path[draft.path.indexOf(node) - 1], node);
  const isOptional = type.kind === "OptionalType";
  const inner = isOptional ? type.element : type;
  const present = (code: Code) => (isOptional ? call("Some", code) : code);
  const offer = (code: Code | undefined, site?: Suggestion["site"]): Suggestion[] => {
    if (!code) return [];
    const kind = inner.kind === "Union" ? "alternative" : "value";
    const [label, template] = [asPlainText(code.text), atLevel(level, code)];
    return [{ ...place.describe(type, site), kind, label, template, rank: Rank.called }];
  };
  const ways =
    inner.kind === "Union"
      ? alternatives(inner, place).flatMap(({ code, site }) => offer(present(code), site))
      : isBuiltin(inner, "Bool") && isOptional
        ? ["True", "False"].flatMap((truth) => offer(present(atom(truth))))
        : isOptional || ["RecordType", "ListType", "Forall"].includes(inner.kind)
          ? offer(templateOf(type, writer))
          : [];
  const empty = isOptional
    ? writer.none(inner)
    : inner.kind === "ListType"
      ? writer.emptyList(inner)
      : undefined;
  return [...ways, ...offer(empty)];
}

const MOST_ALTERNATIVES = 1000;

function alternatives(union: Union, { writer }: Place) {
  const { labels, sites } = union.shape;
  return union.shape
    .writtenOrder()
    .slice(0, MOST_ALTERNATIVES)
    .flatMap((index) => {
      const constructor = writer.alternative(union, labels[index]);
      if (constructor === undefined) return [];
      const payload = union.fields[index];
      const code = payload ? call(constructor, templateOf(payload, writer)) : atom(constructor);
      return [{ code, site: sites[index] }];
    });
}
