// Values in full: of an expression that is selected or typed in, and of one that a hover cut short.
import { isError } from "../dhall/diagnostic";
import { usesUnicode } from "../dhall/format/format";
import type { Value } from "../dhall/semantics/value";
import { parse } from "../dhall/syntax/parser";
import { pathAt } from "../dhall/syntax/walk";
import type { Analysis } from "../workspace/workspace";
import type { Editor } from "./editor";
import { placeName } from "./navigation/places";
import { isInHeaders, scopeAt, subjectAt } from "./subject";
import { callsOf } from "./values/calls";
import { readingOf, settingOf } from "./values/reading";
import { type Setting, show, showAsDhall, type Shown, showType } from "./values/show";

export type Evaluation =
  { text: string; language: Shown["language"]; type: string } | { problem: string };

const TYPE_LINES = 12;
const MOST_CALLS = 200;
const UNKNOWN_VALUE = "The value is not known, because of an error in the file or in its imports.";

/** In the scope at an offset. Imports are relative to the file. */
export function evaluateAt(analysis: Analysis, offset: number, expression: string): Evaluation {
  if (isInHeaders(pathAt(analysis.tree.root, offset))) {
    return { problem: "The headers of an import are not shown." };
  }
  const tree = parse({ uri: analysis.uri, text: expression });
  const syntaxError = tree.diagnostics.find(isError);
  if (syntaxError) return { problem: syntaxError.message };
  const scope = scopeAt(analysis, offset);
  const checked = analysis.checkExpression(tree.root, scope);
  const errors = checked.diagnostics.filter(isError);
  if (errors.length > 0) return { problem: errors.map(({ message }) => message).join("\n") };
  return whole(checked.value(), checked.type, { scope, unicode: usesUnicode(analysis.tree) });
}

/** Inside a function, the value in each call, under a comment that says which. */
export function wholeValue(editor: Editor, uri: string, offset: number): Evaluation {
  const analysis = editor.workspace.analyze(uri);
  const subject = subjectAt(analysis.tree, offset);
  const reading = subject && readingOf(analysis, subject);
  if (!subject || !reading?.valueIn) return { problem: "There is no value here any more." };
  const setting = settingOf(analysis, subject, reading);
  const value = reading.valueIn(reading.scope);
  const { calls, more } = callsOf(editor, analysis, reading, value, MOST_CALLS);
  if (calls.length <= 1) return whole(calls.at(0)?.value ?? value, reading.type, setting);

  let shown = calls.map((call) => show(call.value, setting, Infinity));
  const isData = shown.every(({ language }) => language === "yaml");
  if (!isData) shown = calls.map((call) => showAsDhall(call.value, setting, Infinity));
  const comment = isData ? "#" : "--";
  const parts = calls.map(({ site }, at) => `${comment} ${placeName(site)}\n${shown[at].text}\n`);
  if (more) parts.unshift(`${comment} The first ${calls.length} calls.\n`);
  return {
    text: parts.join(isData ? "---\n" : "\n"),
    language: isData ? "yaml" : "dhall",
    type: showType(reading.type, setting, TYPE_LINES),
  };
}

function whole(value: Value, type: Value, setting: Setting): Evaluation {
  if (value.kind === "Unknown") return { problem: UNKNOWN_VALUE };
  const { text, language } = show(value, setting, Infinity);
  return { text: `${text}\n`, language, type: showType(type, setting, TYPE_LINES) };
}
