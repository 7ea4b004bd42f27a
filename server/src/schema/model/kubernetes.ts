// What Kubernetes means by its schemas beyond what they say.
import type { DataPath } from "../../output/data";
import type { JsonObject } from "./schema";

/** The schemas that need no file. */
export const BUILT_IN_URI = "tadka:built-in";

export const QUANTITY_PATTERN =
  "^[+-]?(\\d+\\.?\\d*|\\.\\d+)([KMGTPE]i|[numkMGTPE]|[eE][+-]?\\d+)?$";

const text = (description: string) => ({ type: "string", description });
const textMap = (description: string) => ({
  type: "object",
  additionalProperties: { type: "string" },
  description,
});

/** A custom resource's schema leaves its metadata to the cluster. */
export const METADATA_DEFINITIONS = {
  ObjectMeta: {
    type: "object",
    description: "The metadata that every Kubernetes resource has.",
    properties: {
      name: text("The name, unique among resources of this kind in the namespace."),
      generateName: text("A prefix from which the cluster makes a name, if there is none."),
      namespace: text("The namespace that holds the resource."),
      labels: textMap("Keys and values by which selectors find the resource."),
      annotations: textMap("Keys and values that tools attach to the resource."),
      finalizers: {
        type: "array",
        items: { type: "string" },
        description: "What must be cleaned up before the resource can be deleted.",
      },
      ownerReferences: {
        type: "array",
        items: { $ref: "#/definitions/OwnerReference" },
        description: "The resources with whose deletion this one goes too.",
      },
      uid: text("Set by the cluster."),
      resourceVersion: text("Set by the cluster."),
      selfLink: text("Set by older clusters."),
      creationTimestamp: text("Set by the cluster."),
      deletionTimestamp: text("Set by the cluster."),
      generation: { type: "integer", minimum: 0, description: "Set by the cluster." },
      deletionGracePeriodSeconds: {
        type: "integer",
        minimum: 0,
        description: "Set by the cluster.",
      },
      managedFields: { type: "array", items: {}, description: "Set by the cluster." },
    },
  },
  OwnerReference: {
    type: "object",
    required: ["apiVersion", "kind", "name", "uid"],
    properties: {
      apiVersion: text("The owner's API version."),
      kind: text("The owner's kind."),
      name: text("The owner's name."),
      uid: text("The owner's unique identifier."),
      controller: { type: "boolean", description: "Whether the owner manages the resource." },
      blockOwnerDeletion: {
        type: "boolean",
        description: "Whether deleting the owner waits for this resource.",
      },
    },
  },
};

export function withKubernetesMeaning(keywords: JsonObject, path: DataPath): JsonObject {
  const name = String(path.at(-1));
  if (keywords.format === "int-or-string" || keywords["x-kubernetes-int-or-string"] === true) {
    const { anyOf, oneOf, ...rest } = keywords;
    const meant = { ...rest, type: ["integer", "string"], "x-kubernetes-int-or-string": true };
    return { ...meant, ...constraining("anyOf", anyOf), ...constraining("oneOf", oneOf) };
  }
  if (name.endsWith(".api.resource.Quantity")) {
    return {
      description: keywords.description,
      type: ["string", "number"],
      pattern: QUANTITY_PATTERN,
    };
  }
  const isCustomResource = name === "openAPIV3Schema" && path.at(-2) !== "properties";
  if (isCustomResource || keywords["x-kubernetes-embedded-resource"] === true) {
    return withResourceFields(keywords);
  }
  return keywords;
}

/** Branches that only repeat the two types are left out. */
function constraining(keyword: string, branches: unknown): JsonObject {
  const says = (branch: unknown) => Object.keys(branch ?? {}).some((key) => key !== "type");
  return Array.isArray(branches) && branches.some(says) ? { [keyword]: branches } : {};
}

function withResourceFields(keywords: JsonObject): JsonObject {
  const properties = keywords.properties as Record<string, JsonObject | undefined> | undefined;
  // An embedded resource of any kind stays free-form.
  if (!properties && keywords["x-kubernetes-embedded-resource"] === true) return keywords;
  const restrictions = properties?.metadata?.properties ? [properties.metadata] : undefined;
  return {
    ...keywords,
    properties: {
      apiVersion: text("The group and version of the resource's schema."),
      kind: text("The kind of the resource."),
      ...properties,
      metadata: { $ref: `${BUILT_IN_URI}#/definitions/ObjectMeta`, allOf: restrictions },
    },
  };
}
