// Small API descriptions in the style of Kubernetes.
const ref = (name) => ({ $ref: `#/definitions/${name}` });
const TEXT = { type: "string" };
const META = "io.k8s.apimachinery.pkg.apis.meta.v1.ObjectMeta";
const QUANTITY = "io.k8s.apimachinery.pkg.api.resource.Quantity";
const INT_OR_STRING = "io.k8s.apimachinery.pkg.util.intstr.IntOrString";

function resource(group, version, kind, properties) {
  return {
    type: "object",
    description: `A ${kind} of ${version}.`,
    properties: { apiVersion: TEXT, kind: TEXT, metadata: ref(META), ...properties },
    "x-kubernetes-group-version-kind": [{ group, version, kind }],
  };
}

export const SWAGGER = {
  swagger: "2.0",
  definitions: {
    [META]: {
      type: "object",
      properties: { name: TEXT, labels: { type: "object", additionalProperties: TEXT } },
    },
    [QUANTITY]: TEXT,
    [INT_OR_STRING]: { type: "string", format: "int-or-string" },
    "io.k8s.api.apps.v2beta1.Server": resource("apps", "v2beta1", "Server", {}),
    "io.k8s.api.apps.v1.Server": resource("apps", "v1", "Server", {
      spec: ref("io.k8s.api.apps.v1.ServerSpec"),
    }),
    "io.k8s.api.apps.v1.ServerSpec": {
      type: "object",
      required: ["image"],
      properties: {
        image: { ...TEXT, description: "The image to run." },
        replicas: { type: "integer", format: "int32" },
        pull: { type: "string", enum: ["Always", "Never"], description: "When to pull." },
        port: ref(INT_OR_STRING),
        limits: { type: "object", additionalProperties: ref(QUANTITY) },
        claims: { type: "array", items: ref("io.k8s.api.core.v1.Claim") },
      },
    },
    "io.k8s.api.core.v1.Claim": resource("", "v1", "Claim", {}),
    "io.k8s.api.core.v1.Account": resource("", "v1", "Account", {}),
  },
};

export const CRD = `
apiVersion: v1
kind: Namespace
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
spec:
  group: example.test
  names: { kind: Backup }
  versions:
    - name: v1alpha1
    - name: v1
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              properties:
                keep: { type: integer, minimum: 1 }
                size: { anyOf: [{ type: integer }, { type: string }], x-kubernetes-int-or-string: true }
                extra: { type: object, x-kubernetes-preserve-unknown-fields: true }
`;
