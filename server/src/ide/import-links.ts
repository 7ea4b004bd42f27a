// Makes a link of each import that can be opened.
import type { Span } from "../dhall/source";
import type { Module, Workspace } from "../workspace/workspace";
import { edgesOf } from "./navigation/survey";
import { targetOf } from "./navigation/targets";

export interface ImportLink {
  readonly span: Span;
  readonly uri: string;
}

export function importLinks(workspace: Workspace, { tree, source }: Module): ImportLink[] {
  return edgesOf(workspace, tree).flatMap(({ node }) => {
    const uri = targetOf(workspace, source.uri, node);
    return uri === undefined
      ? []
      : { span: { source, start: node.start, end: node.targetEnd }, uri };
  });
}
