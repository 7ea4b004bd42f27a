// Answers completion, in the forms that the client understands.
import type { CompletionItem, CompletionItemKind, Position, Range } from "vscode-languageserver";
import { offsetAt, rangeOf, type Span } from "../../dhall/source";
import { documentationOf } from "../../dhall/syntax/documentation";
import { complete } from "../../ide/completion/complete";
import { narrow, type Suggestion, type SuggestionKind } from "../../ide/completion/suggestion";
import { asPlainText, asSnippet, continues, hasHoles } from "../../ide/completion/templates";
import { commentMarkdown } from "../../ide/hover-markdown";
import { commentOn } from "../../ide/navigation/trail";
import type { Feature } from "../feature";
import type { Session } from "../session";

const TRIGGER_CHARACTER = 2;
const SNIPPET = 2;
/** Following a label to the file that it re-exports is put off, in longer lists, until asked for. */
const MOST_FOLLOWED = 100;

export const completion: Feature = {
  capabilities: {
    completionProvider: { triggerCharacters: [".", "/", ":", '"'], resolveProvider: true },
  },
  patience: 0,
  requests: {
    "textDocument/completion": ({ textDocument: { uri }, position, context }, session) => {
      const offset = offsetAt(session.source(uri), position);
      const isAsked = context?.triggerKind !== TRIGGER_CHARACTER;
      const found = complete(session.workspace, uri, offset, isAsked);
      const { items, isIncomplete } = narrow(found, offset);
      const follows = items.filter(({ site }) => site).length <= MOST_FOLLOWED;
      const word = rangeOf(found.span);
      return {
        isIncomplete,
        items: items.map((item, index) => {
          const result = itemOf(item, item.span ? rangeOf(item.span) : word, position, session);
          const { site } = item;
          const comment = site && (follows ? commentOn(session.workspace, site) : commentBy(site));
          const documentation = comment ?? item.documentation;
          if (documentation !== undefined) result.documentation = markup(documentation, session);
          else if (site && !follows)
            result.data = [site.source.uri, site.start, site.end] satisfies Site;
          result.sortText = String(index).padStart(4, "0");
          return result;
        }),
      };
    },
    "completionItem/resolve": (item, session) => {
      if (!isSite(item.data)) return item;
      const [uri, start, end] = item.data;
      const { workspace } = session;
      const comment = commentOn(workspace, { source: workspace.module(uri).source, start, end });
      return comment === undefined ? item : { ...item, documentation: markup(comment, session) };
    },
  },
  whenLimited: { "completionItem/resolve": (_, item) => item },
};

type Site = [uri: string, start: number, end: number];

function isSite(data: unknown): data is Site {
  return Array.isArray(data) && data.map((part) => typeof part).join() === "string,number,number";
}

const KINDS: Record<SuggestionKind, CompletionItemKind> = {
  function: 3,
  field: 5,
  variable: 6,
  type: 8,
  value: 12,
  keyword: 14,
  file: 17,
  folder: 19,
  alternative: 20,
  schema: 22,
};

function itemOf(
  item: Suggestion,
  range: Range,
  position: Position,
  session: Session,
): CompletionItem {
  const supported = session.capabilities.textDocument?.completion?.completionItem;
  const template = item.template ?? item.label;
  const isSnippet = supported?.snippetSupport === true && hasHoles(template);
  const newText = isSnippet ? asSnippet(template) : asPlainText(template);
  const goesOn = session.clientCommands && (item.continues || (isSnippet && continues(template)));
  const splits = supported?.insertReplaceSupport && range.end.character > position.character;
  return {
    label: item.label,
    labelDetails: item.required ? { description: "required" } : undefined,
    kind: KINDS[item.kind],
    detail: item.detail?.(),
    textEdit: splits
      ? { newText, insert: { start: range.start, end: position }, replace: range }
      : { newText, range },
    insertTextFormat: isSnippet ? SNIPPET : undefined,
    command: goesOn ? { title: "Suggest", command: "editor.action.triggerSuggest" } : undefined,
  };
}

const comments = new WeakMap<Span, { text: string; comment: string | undefined }>();

/** A package's hundreds of labels come up at every dot, and its text seldom changes. */
function commentBy(site: Span): string | undefined {
  const { text } = site.source;
  let known = comments.get(site);
  if (known?.text !== text) comments.set(site, (known = { text, comment: documentationOf(site) }));
  return known.comment;
}

function markup(comment: string, session: Session): CompletionItem["documentation"] {
  const formats =
    session.capabilities.textDocument?.completion?.completionItem?.documentationFormat;
  return formats?.includes("markdown")
    ? { kind: "markdown", value: commentMarkdown(comment) }
    : comment;
}
