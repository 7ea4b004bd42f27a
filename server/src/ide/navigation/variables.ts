// The binder that a subject stands for, and the places where its name is written.
import type { Span } from "../../dhall/source";
import { type Binder, scopesOf } from "../../dhall/syntax/scope";
import type { SyntaxTree, Variable } from "../../dhall/syntax/tree";
import type { Subject } from "../subject";

export function binderAt(tree: SyntaxTree, subject: Subject): Binder | undefined {
  if (subject.kind === "binder") return subject.binder;
  return subject.node.kind === "Variable" ? scopesOf(tree).binderOf(subject.node) : undefined;
}

export function usesOf(tree: SyntaxTree, binder: Binder): Span[] {
  return scopesOf(tree).usesOf(binder).map(nameSpan);
}

/** With its backticks, and without its `@n`. */
export function nameSpan({ source, start, name }: Variable): Span {
  return { source, start, end: start + name.length + (source.text[start] === "`" ? 2 : 0) };
}
