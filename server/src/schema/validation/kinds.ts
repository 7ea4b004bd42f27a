// Matches Kubernetes documents to their schemas by `apiVersion` and `kind`.
import type { Data, DataPath } from "../../output/data";
import { childAt, textAt } from "../json";
import { groupOf, type Catalog } from "../model/catalog";
import { closestName, quoted, series } from "../wording";
import { failure, under, type Failure } from "./failure";

export interface Document {
  readonly path: DataPath;
  readonly data: Data;
}

/** The resources in some output. Lists, and the kind `List`, are opened. */
export function resourcesIn(data: Data, path: DataPath = []): Document[] {
  const items = textAt(data, "kind") === "List" ? childAt(data, "items") : undefined;
  if (items) return resourcesIn(items, [...path, "items"]);
  if (data.kind === "null" && path.length > 0) return [];
  if (data.kind !== "array") return [{ path, data }];
  return data.items.flatMap((item, index) => resourcesIn(item, [...path, index]));
}

/** Why no schema matched. A foreign document is from an API that the catalog does not describe. */
export function explainUnmatched(
  catalog: Catalog,
  data: Data,
): { fault: Failure; foreign: boolean } {
  const apiVersion = textAt(data, "apiVersion");
  const kind = textAt(data, "kind");
  if (apiVersion === undefined || kind === undefined) {
    const message =
      "expected a record with the texts apiVersion and kind, by which its schema is found.";
    return { fault: failure(data, { kind: "other", message }), foreign: false };
  }
  const blame = (field: string, message: string, foreign = false) => ({
    fault: under(field, failure(childAt(data, field) ?? data, { kind: "other", message })),
    foreign,
  });
  const group = groupOf(apiVersion);
  const inGroup = catalog.kinds.filter((each) => groupOf(each.apiVersion) === group);
  const versions = catalog.kinds
    .filter((each) => each.kind === kind)
    .map((each) => each.apiVersion);
  // Groups of other projects have a dot, and may well reuse a kind such as Service.
  const isOurs = inGroup.length > 0 || !group.includes(".") || closestName(apiVersion, versions);
  if (versions.length > 0 && isOurs) {
    return blame(
      "apiVersion",
      `expected ${series(versions.map(quoted), "or")} for ${kind}, found ${quoted(apiVersion)}.`,
    );
  }
  const meant = closestName(
    kind,
    inGroup.map((each) => each.kind),
  );
  const message = `${catalog.file.label} has no kind ${quoted(kind)} in ${quoted(apiVersion)}`;
  return meant
    ? blame("kind", `${message}.\nDid you mean ${quoted(meant)}?`)
    : blame("kind", `${message}, so this document is not checked.`, true);
}
