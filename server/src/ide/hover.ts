// Hover: the type, the doc comment and the value of an expression, a field or an import.
// Inside a function, the values that it has in the function's calls.
import { bounded } from "../dhall/bounded";
import { printFieldLabel, printVariable } from "../dhall/format/tokens";
import { fieldOf, type Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { headerOf } from "../dhall/syntax/documentation";
import { scopesOf } from "../dhall/syntax/scope";
import { spanAt } from "../dhall/syntax/walk";
import type { Analysis, Workspace } from "../workspace/workspace";
import { clickable } from "./definition";
import type { Editor } from "./editor";
import {
  declaringType,
  defaultsFor,
  selectedType,
  selectedValue,
  siteIn,
} from "./navigation/sites";
import { commentOn, importedBy } from "./navigation/trail";
import { withSchemaHelp } from "./schema-help";
import { type Key, punOf, type Subject, subjectAt } from "./subject";
import { callsOf } from "./values/calls";
import { type Reading, readingOf, settingOf } from "./values/reading";
import { type Setting, show, type Shown, showType } from "./values/show";

export interface Hover {
  readonly span: Span;
  /** `name : Type`, or the type alone. Absent when an error hides the type. */
  readonly signature: string | undefined;
  /** Plain text. */
  readonly documentation: string | undefined;
  /** One value, or one for each call. None when there is nothing to add to the source. */
  readonly values: readonly (Shown & { readonly call?: Span })[];
  readonly moreCalls: boolean;
  /** The value takes too long to compute for a hover. */
  readonly costly: boolean;
  /** For a field of `T::{ … }`. */
  readonly default: Shown | undefined;
}

const TYPE_LINES = 6;
const VALUE_LINES = 20;
const DEFAULT_LINES = 8;
const MOST_CALLS = 4;
/** About a tenth of a second. */
const STEPS = 1_000_000;

export function hover(editor: Editor, uri: string, offset: number): Hover | undefined {
  const { workspace } = editor;
  const analysis = workspace.analyze(uri);
  const subject = subjectAt(analysis.tree, offset);
  const reading = subject && !isBlank(subject, offset) && readingOf(analysis, subject);
  if (!reading) return undefined;
  const setting = settingOf(analysis, subject, reading);
  const key = subject.kind === "key" ? subject : punOf(subject);
  const comment = bounded(STEPS, () => documentation(workspace, analysis, subject, key));
  const found: Hover = {
    span: clickable(subject),
    signature: signature(subject, reading.type, setting),
    ...values(editor, analysis, reading, setting),
    default: key && bounded(STEPS, () => defaultOf(analysis, key, subject, setting)),
    documentation: withSchemaHelp(workspace, analysis, subject, comment),
  };
  const isEmpty = !found.signature && !found.documentation && !found.default;
  return isEmpty ? undefined : found;
}

/** The mouse crosses spaces, `let`s and `=`s on its way, and must not be shown the whole file. */
function isBlank({ kind, node }: Subject, offset: number): boolean {
  if (kind === "expression" && node.kind === "Let" && spanAt(node.bindings, offset)) return true;
  if (kind !== "expression" || node.kind === "Text" || offset === node.end) return false;
  return /\s/.test(node.source.text[offset]) && /\s/.test(node.source.text.charAt(offset - 1));
}

function signature(subject: Subject, type: Value, setting: Setting): string | undefined {
  if (type.kind === "Unknown") return undefined;
  const shown = bounded(STEPS, () => showType(type, setting, TYPE_LINES)) ?? "…";
  const name = nameOf(subject);
  if (name === undefined) return shown;
  if (!shown.includes("\n")) return `${name} : ${shown}`;
  return `${name}\n  : ${shown.replaceAll("\n", "\n    ")}`;
}

function nameOf(subject: Subject): string | undefined {
  const { node } = subject;
  if (subject.kind === "binder") return printVariable(subject.label.name, 0);
  if (subject.kind !== "expression") return printFieldLabel(subject.label.name);
  if (node.kind === "Variable") return printVariable(node.name, node.index);
  return node.kind === "Builtin" ? node.name : undefined;
}

function values(
  editor: Editor,
  analysis: Analysis,
  reading: Reading,
  setting: Setting,
): Pick<Hover, "values" | "moreCalls" | "costly"> {
  const nothing = { values: [], moreCalls: false, costly: false };
  const { valueIn, scope } = reading;
  if (!valueIn) return nothing;
  const value = bounded(STEPS, () => valueIn(scope));
  if (!value) return { ...nothing, costly: true };
  const { calls, more } = callsOf(editor, analysis, reading, value, MOST_CALLS);
  if (calls.length === 0 && isOnlyAName(value, reading)) return nothing;
  const shown = bounded(STEPS, () => {
    if (calls.length === 0) return [show(value, setting, VALUE_LINES)];
    const lines = Math.ceil(VALUE_LINES / calls.length);
    return calls.map((call) => ({ ...show(call.value, setting, lines), call: call.site }));
  });
  return { values: shown ?? [], moreCalls: more, costly: !shown };
}

function isOnlyAName(value: Value, { path, scope }: Reading): boolean {
  const { kind } = path[path.length - 1];
  if (value.kind === "Variable") return kind === "Variable" || scope.value === value;
  return value.kind === "Unknown" || (kind === "Builtin" && value.kind !== "Bool");
}

function defaultOf(analysis: Analysis, key: Key, { path }: Subject, setting: Setting) {
  const defaults = defaultsFor(analysis, key, path);
  const value = defaults.kind === "Record" ? fieldOf(defaults, key.label.name) : undefined;
  return value && show(value, setting, DEFAULT_LINES);
}

/** The first comment on the way to the subject's definition, or else the one in its type. */
function documentation(
  workspace: Workspace,
  analysis: Analysis,
  subject: Subject,
  key: Key | undefined,
): string | undefined {
  const imported = subject.kind === "expression" && importedBy(analysis, subject.node);
  if (imported) return headerOf(imported.source);
  const labels = labelsBehind(analysis, subject);
  if (key) labels.push(siteIn(declaringType(analysis, key), key.label.name));
  for (const label of labels) {
    const comment = label && commentOn(workspace, label);
    if (comment !== undefined) return comment;
  }
  return undefined;
}

function labelsBehind(analysis: Analysis, subject: Subject): (Span | undefined)[] {
  if (subject.kind === "selector") {
    const { record } = subject.node;
    const owners = [selectedValue(analysis, record), selectedType(analysis, record)];
    return owners.map((owner) => siteIn(owner, subject.label.name));
  }
  if (subject.kind !== "expression") return [subject.label];
  const { node } = subject;
  return node.kind === "Variable" ? [scopesOf(analysis.tree).binderOf(node)?.label] : [];
}
