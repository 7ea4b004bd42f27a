// The other places in a file that name the variable, field or alternative under the cursor.
import { bounded } from "../dhall/bounded";
import type { Span } from "../dhall/source";
import type { Analysis } from "../workspace/workspace";
import { isWritten, Namesakes } from "./navigation/namesakes";
import { binderAt, usesOf } from "./navigation/variables";
import { subjectAt } from "./subject";

export interface Highlight {
  readonly span: Span;
  /** It binds, declares or sets the name, as opposed to using it. */
  readonly writes: boolean;
}

const STEPS = 2_000_000;

export function highlights(analysis: Analysis, offset: number): Highlight[] {
  const subject = subjectAt(analysis.tree, offset);
  const binder = subject && binderAt(analysis.tree, subject);
  if (binder) {
    const uses = usesOf(analysis.tree, binder).map((span) => ({ span, writes: false }));
    return binder.label ? [{ span: binder.label, writes: true }, ...uses] : uses;
  }
  if (!subject || subject.kind === "expression") return [];
  const namesakes = new Namesakes(subject.label.name);
  bounded(STEPS, () => namesakes.read(analysis));
  return namesakes
    .groupOf(subject.label)
    .filter(isWritten)
    .filter(({ source }) => source === analysis.source)
    .map((span) => ({ span, writes: namesakes.mentions.get(span)?.kind !== "selector" }));
}
