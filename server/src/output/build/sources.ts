// The files behind a build: all that it reads, and the one that each target is the value of.
import { step } from "../../dhall/limits";
import type { Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Expression } from "../../dhall/syntax/tree";
import { unparenthesized, walk } from "../../dhall/syntax/walk";
import { scopesOf } from "../../dhall/syntax/scope";
import type { Module } from "../../workspace/module";
import { isFileUri } from "../../workspace/uri";
import type { Declaration } from "./targets";

/** The URIs of the module and of all that it imports, in any mode and at any depth. */
export function importedFiles(root: Module): Set<string> {
  const uris = new Set([root.uri]);
  const modules = new Set([root]);
  for (const module of modules) {
    for (const link of module.links) {
      step();
      if (link.node.mode === "Location") continue;
      uris.add(link.uri);
      if (link.module) modules.add(link.module);
    }
  }
  return uris;
}

/** A target that is an imported file takes that file's options, so it matches the file's preview. */
export class SourceFinder {
  private readonly imports = new Map<Expression, Module>();
  /** The expression of each field, by its label. */
  private readonly fields = new Map<Span, Expression>();
  private byValue: Map<Value, Module> | undefined;

  constructor(private readonly build: Module) {
    for (const { node, module } of build.links) {
      if (module && isFileUri(module.uri)) this.imports.set(node, module);
    }
    walk(build.tree.root, (node) => {
      if (node.kind !== "Record") return;
      for (const { path, value } of node.fields) this.fields.set(path[path.length - 1], value);
    });
  }

  sourceOf({ site, contents }: Declaration): Module {
    this.byValue ??= new Map([...this.imports.values()].map((module) => [module.value(), module]));
    return this.importIn(this.fields.get(site)) ?? this.byValue.get(contents) ?? this.build;
  }

  /** Sees through arguments, annotations, `let` names and a target's options. */
  private importIn(expression: Expression | undefined): Module | undefined {
    for (let next = expression; next !== undefined;) {
      step();
      const node = unparenthesized(next);
      if (node.kind === "Import") return unlessGeneric(this.imports.get(node));
      next = this.inside(node);
    }
    return undefined;
  }

  private inside(node: Expression): Expression | undefined {
    switch (node.kind) {
      case "Application":
        return node.callee;
      case "Annotation":
        return node.expression;
      case "Variable": {
        const binder = scopesOf(this.build.tree).binderOf(node);
        return binder && !("kind" in binder) ? binder.value : undefined;
      }
      case "Record": {
        const field = (name: string) => node.fields.find(({ path }) => path[0].name === name);
        const contents = field("tadka") && field("contents");
        return contents?.path.length === 1 ? contents.value : undefined;
      }
      default:
        return undefined;
    }
  }
}

/** A function for any type, such as `List/map`, is a tool and not the source of what it returns. */
function unlessGeneric(module: Module | undefined): Module | undefined {
  return module?.type.kind === "Forall" && module.type.variable ? undefined : module;
}
