// Carries places between the text that a module was made from and the text as it is now.
import { step } from "../dhall/limits";
import type { Source, Span } from "../dhall/source";
import type { Module } from "../workspace/module";

export class Revisions {
  private texts: Map<string, string> | undefined;

  constructor(private readonly root: Module) {}

  /** Where a span of the former text is now. An end that has been edited moves to the edit's. */
  present(span: Span): Span {
    const { source } = span;
    const { start, formerEnd, presentEnd } = this.editOf(source);
    const move = (offset: number, inside: number) =>
      offset >= formerEnd ? offset + presentEnd - formerEnd : offset <= start ? offset : inside;
    const end = span.end <= start ? span.end : move(span.end, presentEnd);
    return { source, start: Math.min(move(span.start, start), end), end };
  }

  /** Where an offset of the present text was. Undefined in text that is new. */
  former(source: Source, offset: number): number | undefined {
    const { start, formerEnd, presentEnd } = this.editOf(source);
    if (offset <= start) return offset;
    return offset >= presentEnd ? offset + formerEnd - presentEnd : undefined;
  }

  /** All the edits since, taken as one. */
  private editOf({ uri, text: present }: Source) {
    const former = (this.texts ??= textsUnder(this.root)).get(uri) ?? present;
    if (former === present) return { start: Infinity, formerEnd: Infinity, presentEnd: Infinity };
    const shorter = Math.min(former.length, present.length);
    let start = 0;
    while (start < shorter && former[start] === present[start]) start++;
    let kept = 0;
    while (kept < shorter - start && former.at(-1 - kept) === present.at(-1 - kept)) kept++;
    return { start, formerEnd: former.length - kept, presentEnd: present.length - kept };
  }
}

function textsUnder(root: Module): Map<string, string> {
  const modules = new Set([root]);
  const texts = new Map<string, string>();
  for (const { uri, tree, links } of modules) {
    step();
    texts.set(uri, tree.text);
    for (const { module } of links) if (module) modules.add(module);
  }
  return texts;
}
