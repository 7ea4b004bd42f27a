// The preview of a file: its output, or else why there is none, and the ways back to the source.
import { isError, rootCause, type Diagnostic } from "../dhall/diagnostic";
import { offsetAt, positionAt, type Position, type Source, type Span } from "../dhall/source";
import { scopesOf } from "../dhall/syntax/scope";
import type { SyntaxTree } from "../dhall/syntax/tree";
import { pathAt, spanAt, unparenthesized } from "../dhall/syntax/walk";
import type { Generated } from "../output/generate";
import { originAt, placementOf, stretchesFrom, type Placement } from "../output/layout";
import type { Format, OutputOptions } from "../output/options";
import type { Module } from "../workspace/module";
import type { Workspace } from "../workspace/workspace";
import { applyToArguments, parametersOf, type Parameter } from "./arguments";
import { outputOf, violationsOf } from "./output";
import { Revisions } from "./revisions";

export interface PreviewRequest {
  readonly uri: string;
  readonly format: Format;
  readonly options?: OutputOptions;
  readonly arguments?: readonly string[];
}

export interface Preview {
  readonly output?: Output;
  /** Why there is no output. */
  readonly problem?: Diagnostic;
  readonly options?: OutputOptions;
  /** For a file that is a function. */
  readonly parameters?: Parameter[];
}

export interface Violation {
  readonly place: Span;
  readonly diagnostic: Diagnostic;
}

export function preview(workspace: Workspace, request: PreviewRequest): Preview {
  const module = workspace.module(request.uri);
  const error = module.diagnostics.find(isError);
  if (error !== undefined) return { problem: rootCause(error) };
  if (module.pending) return { problem: stillDownloading(module) };

  const parameters = parametersOf(module.type);
  const given = request.arguments?.slice(0, parameters.length) ?? [];
  const applied = given.length > 0 ? applyToArguments(workspace, module, given) : undefined;
  if (applied && "problem" in applied) return { problem: applied.problem, parameters };

  const generated = outputOf(workspace, module, { ...request, value: applied?.value });
  const { text, options, diagnostics } = generated;
  // The Prelude's JSON values are functions too, and have output with no argument.
  const isFunction = parameters.length > 0 && (text === undefined || given.length > 0);
  return {
    output: text === undefined ? undefined : new Output(text, generated, module),
    problem: diagnostics.find(isError),
    options,
    parameters: isFunction ? parameters : undefined,
  };
}

/** Generated text that knows its origins, even after the files have been edited. */
export class Output {
  /** Of the Dhall file. */
  readonly uri: string;
  readonly source: Source;
  private readonly revisions: Revisions;

  constructor(
    text: string,
    private readonly generated: Generated,
    module: Module,
  ) {
    this.uri = module.uri;
    this.source = { uri: "", text };
    this.revisions = new Revisions(module);
  }

  originAt(position: Position): Span | undefined {
    const layout = this.generated.layout();
    const origin = layout && originAt(layout, offsetAt(this.source, position));
    return origin && this.revisions.present(origin);
  }

  /** Whether the value here was read from the semantic cache, which keeps no origins. */
  lacksOrigin(position: Position): boolean {
    const offset = offsetAt(this.source, position);
    const holds = ({ key, start, end }: Placement) =>
      (key?.start ?? start) <= offset && offset <= end;
    let placement = this.generated.layout();
    while (placement?.children.some(holds)) placement = placement.children.find(holds);
    return placement !== undefined && placement.data.origin === undefined;
  }

  /** The parts of the text that come from a place in any file. */
  placesFrom(source: Source, position: Position): Span[] {
    const layout = this.generated.layout();
    const offset = this.revisions.former(source, offsetAt(source, position));
    if (layout === undefined || offset === undefined) return [];
    return stretchesFrom(layout, source.uri, offset).map((stretch) => this.span(stretch));
  }

  /** A name is no origin itself, so it stands for the value that its `let` gives it. */
  placesFromName(tree: SyntaxTree, position: Position): Span[] {
    const offset = offsetAt(tree.source, position);
    const node = pathAt(tree.root, offset).at(-1);
    const binder =
      node?.kind === "Variable"
        ? scopesOf(tree).binderOf(node)
        : node?.kind === "Let" && spanAt(node.bindings, offset);
    if (!binder || "kind" in binder) return [];
    const { start } = unparenthesized(binder.value);
    return this.placesFrom(tree.source, positionAt(tree.source, start));
  }

  violations(workspace: Workspace): Violation[] {
    return violationsOf(workspace, this.generated).flatMap((diagnostic) =>
      diagnostic.places.flatMap(({ path, key }) => {
        const layout = this.generated.layout();
        const placement = layout && placementOf(layout, path);
        return placement ? [{ place: this.mark(placement, key), diagnostic }] : [];
      }),
    );
  }

  /** A collection is marked at its key or its first line, so as not to underline pages. */
  private mark(placement: Placement, isAboutKey: boolean): Span {
    const { key, start, end, children } = placement;
    if (key && (isAboutKey || children.length > 0)) return this.span(key);
    const lineEnd = this.source.text.indexOf("\n", start);
    return this.span({ start, end: children.length > 0 && lineEnd > start ? lineEnd : end });
  }

  private span({ start, end }: { start: number; end: number }): Span {
    return { source: this.source, start, end };
  }
}

function stillDownloading({ source }: Module): Diagnostic {
  const message = "It needs a remote import that has not been downloaded yet.";
  return { code: "pending", severity: "information", message, span: { source, start: 0, end: 0 } };
}
