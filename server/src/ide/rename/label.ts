// Renames a field or an alternative in every file, or says why that cannot be done safely.
import { type Edit, isError } from "../../dhall/diagnostic";
import { printFieldLabel, printSelector } from "../../dhall/format/tokens";
import { type Source, type Span, textOf } from "../../dhall/source";
import type { Label } from "../../dhall/syntax/tree";
import { isFileUri } from "../../workspace/uri";
import type { Editor } from "../editor";
import { isWritten } from "../navigation/namesakes";
import { fileName, placeName } from "../navigation/places";
import { type Search, searchLabel } from "../navigation/search";
import { Survey } from "../navigation/survey";
import { isPun, type Mention } from "../subject";
import type { Renaming } from "./renaming";
import { tryOut } from "./trial";

export function renameLabel(editor: Editor, label: Label, name: string): Renaming {
  const survey = new Survey(editor);
  const search = searchLabel(editor, survey, label);
  const refusal = whyNotOurs(search, survey) ?? whyUncertain(search, survey) ?? clash(search, name);
  if (refusal !== undefined) return { refusal };

  const { namesakes, group } = search;
  const changes = new Map<Source, Edit[]>();
  for (const span of group.filter(isWritten)) {
    const edits = changes.get(span.source) ?? [];
    edits.push(respell(span, namesakes.mentions.get(span), name));
    changes.set(span.source, edits);
  }
  const speller = group.map((member) => namesakes.speltOut.get(member)).find(Boolean);
  const keyword = speller?.kind === "ToMap" ? "toMap" : "showConstructor";
  const warning =
    speller &&
    `\`${keyword}\` at ${placeName(speller)} turns the name into text, which would change.`;
  const outcome = tryOut(editor, survey, changes, search);
  return "refusal" in outcome ? outcome : { changes, warning: outcome.warning ?? warning };
}

function respell(span: Span, mention: Mention | undefined, name: string): Edit {
  // `Some` needs no backticks as a key, but does after a dot.
  const spelling = mention?.kind === "key" ? printFieldLabel(name) : printSelector(name);
  const text = mention && isPun(mention) ? `${spelling} = ${textOf(span)}` : spelling;
  return { start: span.start, end: span.end, text };
}

function whyNotOurs({ namesakes: { name }, group }: Search, survey: Survey): string | undefined {
  if (!group.every(isWritten)) {
    return `\`${name}\` is fixed by Dhall itself or by a pinned import, so it cannot be renamed here.`;
  }
  const foreign = group.find(({ source }) => !survey.files.has(source.uri));
  if (!foreign) return undefined;
  const where = isFileUri(foreign.source.uri) ? "outside the workspace" : "not a local file";
  return `\`${name}\` is also written in ${fileName(foreign.source.uri)}, which is ${where}.`;
}

function whyUncertain({ namesakes, group, unread }: Search, survey: Survey): string | undefined {
  const { name, unresolved } = namesakes;
  if (unread.length > 0) {
    return `${fileName(unread[0])} meets a limit, so its uses of \`${name}\` are not known.`;
  }
  const homes = group.filter(isWritten).map(({ source }) => source.uri);
  for (const uri of survey.withImporters(new Set(homes))) {
    const tree = survey.files.get(uri)?.tree;
    const error = tree?.text.includes(name) ? tree.diagnostics.find(isError) : undefined;
    if (error) return hiddenBySyntaxError(error.span, name);
  }
  if (unresolved.length === 0) return undefined;
  const place = placeName(unresolved[0]);
  return `The \`${name}\` at ${place} may be the same one, but its record's type is not known. Fix the errors and imports there first.`;
}

export function hiddenBySyntaxError(error: Span, name: string): string {
  return `The syntax error at ${placeName(error)} may hide a use of \`${name}\`. Fix it first.`;
}

function clash({ namesakes, group }: Search, name: string): string | undefined {
  for (const member of group) {
    for (const shape of namesakes.shapes.get(member) ?? []) {
      if (!shape.has(name)) continue;
      const site = shape.sites[shape.indexOf(name)];
      return `There is already a \`${name}\` beside \`${namesakes.name}\`${site ? `, at ${placeName(site)}` : ""}.`;
    }
  }
  return undefined;
}
