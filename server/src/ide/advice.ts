// Adds to a module's diagnostics the advice that needs more than the checker sees at the time:
// other files, the text further down, or the type expected of something that did not parse.
import type { Diagnostic } from "../dhall/diagnostic";
import { printImportTarget, quoteText } from "../dhall/format/tokens";
import { call } from "../dhall/semantics/explain/code";
import { quoted } from "../dhall/semantics/explain/display";
import { contains, replacing, Scene } from "../dhall/semantics/explain/scene";
import { similarNames } from "../dhall/semantics/spelling";
import { listType, TEXT, type Value } from "../dhall/semantics/value";
import { textOf } from "../dhall/source";
import type { Expression, Import } from "../dhall/syntax/tree";
import { pathAt } from "../dhall/syntax/walk";
import { chain, locationOf } from "../workspace/location";
import type { Analysis, Module } from "../workspace/module";
import { joinUri } from "../workspace/uri";
import type { Workspace } from "../workspace/workspace";

type Advice = Pick<Diagnostic, "message" | "related" | "fixes" | "cause">;

const MOST_ADVISED = 100;

/** The module's own diagnostics, in the same order. */
export function advise(workspace: Workspace, uri: string): readonly Diagnostic[] {
  const { diagnostics } = workspace.module(uri);
  const needsFacts = diagnostics.some(({ code }) => code === "empty-list-type");
  const analysis = needsFacts ? workspace.analyze(uri) : undefined;
  const module = analysis ?? workspace.module(uri);
  const adviceFor = (diagnostic: Diagnostic): Advice | undefined => {
    const path = pathAt(module.tree.root, diagnostic.span.start);
    const node = path.at(-1);
    switch (diagnostic.code) {
      case "empty-list-type":
        return analysis && typeEmptyList(path, analysis);
      case "unbound-variable":
        return boundLater(diagnostic, path);
      case "file-not-found":
        if (node?.kind !== "Import") return undefined;
        return (
          fieldOfImport(diagnostic) ??
          nearestFile(diagnostic, node, module, workspace) ??
          meantAsText(diagnostic, node)
        );
      case "file-unreadable":
      case "download-failed":
        return node?.kind === "Import" ? meantAsText(diagnostic, node) : undefined;
      case "import-failed":
        return node?.kind === "Import" ? importAsText(diagnostic, node) : undefined;
      case "variable-unset":
        return { message: `${diagnostic.message}\n${UNSET_ADVICE}` };
      default:
        return undefined;
    }
  };
  return module.diagnostics.map((diagnostic, index) => {
    const advice = index < MOST_ADVISED ? adviceFor(diagnostic) : undefined;
    return advice ? { ...diagnostic, ...advice } : diagnostic;
  });
}

const UNSET_ADVICE =
  "Set it, give a fallback after `?`, or give the editor a stand-in under `env` in tadka.json.";

function typeEmptyList(path: readonly Expression[], analysis: Analysis): Advice | undefined {
  const node = path.at(-1);
  const fact = node?.kind === "EmptyList" ? analysis.factOf(node) : undefined;
  if (!node || !fact) return undefined;
  const scene = new Scene(analysis.tree.root, node, fact.scope);
  const parent = scene.parentOf();
  const wanted = fact.expected?.type ?? (parent && typeOfSiblings(parent, analysis));
  const isOptional = wanted?.kind === "OptionalType";
  const list = isOptional ? wanted.element : wanted;
  const empty = scene.writer.emptyList(list?.kind === "ListType" ? list : listType(TEXT));
  const filled = isOptional && empty ? call("Some", empty) : empty;
  const codes = [
    !isOptional || list?.kind === "ListType" ? filled : undefined,
    isOptional ? scene.writer.none(wanted.element) : undefined,
  ].filter((code) => code !== undefined);
  if (codes.length === 0) return undefined;
  const verb = list?.kind === "ListType" || isOptional ? "Write" : "For a list of texts, write";
  return {
    message: `An empty list needs its type.\n${verb} ${codes.map(({ text }) => quoted(text)).join(" or ")}.`,
    fixes: codes.flatMap(
      (code) => scene.rewrite(`Change to ${quoted(code.text)}`, node, code) ?? [],
    ),
  };
}

/** The first of several that must agree has nothing expected of it, but the others tell. */
function typeOfSiblings(parent: Expression, analysis: Analysis): Value | undefined {
  const type = analysis.factOf(parent)?.type;
  if (parent.kind === "List") return type?.kind === "ListType" ? type.element : undefined;
  return parent.kind === "If" || parent.kind === "Operator" ? type : undefined;
}

function boundLater(
  { message, span }: Diagnostic,
  path: readonly Expression[],
): Advice | undefined {
  const node = path.at(-1);
  if (node?.kind !== "Variable" || node.index > 0) return undefined;
  for (const outer of path.toReversed()) {
    if (outer.kind !== "Let") continue;
    const binding = outer.bindings.find(
      ({ label, end }) => label.name === node.name && end >= span.end,
    );
    if (!binding) continue;
    const line = contains(binding, span)
      ? "A binding cannot refer to itself, as Dhall has no recursion. Use `List/fold` or `Natural/fold`."
      : "It is bound later, and a name can be used only after its `let`. Move that `let` up.";
    const related = [{ span: binding.label, message: "It is bound here." }];
    return { message: `${message.split("\n")[0]}\n${line}`, related, fixes: [] };
  }
  return undefined;
}

/** `./settings.dhall.port`. */
function fieldOfImport({ message, span }: Diagnostic): Advice | undefined {
  const [, path, fields] = /^(.*\.dhall)((?:\.[A-Za-z_][\w-]*)+)$/.exec(textOf(span)) ?? [];
  if (path === undefined) return undefined;
  const text = `(${path})${fields}`;
  return {
    message: `${message}\nTo select from an import, put it in parentheses: ${quoted(text)}.`,
    fixes: [replacing(span, text, "Add the parentheses")],
  };
}

function nearestFile(
  { message, span }: Diagnostic,
  { target }: Import,
  module: Module,
  workspace: Workspace,
): Advice | undefined {
  if (target.kind !== "Local") return undefined;
  const start = chain(locationOf(module.uri), { ...target, path: [] }, workspace.host);
  const path = start.kind === "File" ? nearestPath(start.uri, target.path, workspace) : undefined;
  if (!path || joinUri(start.uri, ...path) === module.uri) return undefined;
  const text = printImportTarget({ ...target, path });
  if (text === printImportTarget(target)) return undefined;
  return {
    message: `${message}\nDid you mean ${quoted(text)}?`,
    fixes: [replacing(span, text, `Change to ${quoted(text)}`)],
  };
}

/** Follows a path, and at each name that is not there takes the most similar one that is. */
function nearestPath(start: string, written: readonly string[], workspace: Workspace) {
  const path: string[] = [];
  for (const [index, segment] of written.entries()) {
    const isFile = index === written.length - 1;
    const names = workspace
      .listFolder(joinUri(start, ...path))
      .filter(({ isDirectory }) => isDirectory !== isFile)
      .map(({ name }) => name)
      .sort();
    const isRight = segment === "." || segment === ".." || names.includes(segment);
    const name = isRight ? segment : nearestName(segment, names);
    if (name === undefined) return undefined;
    path.push(name);
  }
  return path;
}

/** The extension is compared apart, or `a.dhall` would be a slip for `b.dhall`. */
function nearestName(wrong: string, names: readonly string[]): string | undefined {
  const stem = (name: string) => name.replace(/(?<=.)\.[^.]*$/, "");
  const sameStem = names.filter((name) => stem(name) === stem(wrong) || stem(name) === wrong);
  const [similar] = similarNames(stem(wrong), names.map(stem));
  const candidates =
    sameStem.length > 0 ? sameStem : names.filter((name) => stem(name) === similar);
  return candidates.find((name) => name.endsWith(".dhall")) ?? candidates.at(0);
}

function importAsText({ message, cause }: Diagnostic, node: Import): Advice | undefined {
  const { target } = node;
  const isOtherFile = target.kind === "Local" && /\.(?!dhall$)\w+$/.test(target.path.at(-1) ?? "");
  if (node.mode !== "Code" || node.hash || !cause || cause.cause) return undefined;
  if (target.kind !== "Environment" && !isOtherFile) return undefined;
  // Advice on how to make it better Dhall would be beside the point.
  const reworded = (text: string) =>
    `${text.split("\n")[0]}\nIt is read as Dhall code. To read it as text, add \`as Text\` to the import.`;
  return {
    message: reworded(message),
    cause: { ...cause, message: reworded(cause.message) },
    fixes: [replacing({ ...node, start: node.end }, " as Text", "Add `as Text`")],
  };
}

/** `path = /healthz`, as YAML would have it. */
function meantAsText({ message, span }: Diagnostic, node: Import): Advice | undefined {
  const { target } = node;
  const isAbsolute =
    target.kind === "Remote" || (target.kind === "Local" && target.anchor === "absolute");
  if (!isAbsolute || node.end !== node.targetEnd || /dhall|@/.test(textOf(span))) return undefined;
  return {
    message: `${message}\nA bare path or URL is an import. If it is meant as text, put it in double quotes.`,
    fixes: [replacing(span, quoteText(textOf(span)), "Put it in quotes")],
  };
}
