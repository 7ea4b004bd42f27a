import js from "@eslint/js";
import globals from "globals";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

/** A folder of server/src may import only those before it. */
const LAYERS = ["dhall", "workspace", "output", "schema", "ide", "host", "lsp", "cli"];
const MAY_DO_IO = ["host", "lsp", "cli"];

function boundaries(layer, index) {
  const patterns = LAYERS.slice(index + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `${layer}/ may import only the layers before it: ${LAYERS.join(", ")}.`,
  }));
  if (!MAY_DO_IO.includes(layer)) {
    patterns.push({
      regex: `^(node:.*|${builtinModules.join("|")}|vscode|vscode-languageserver(/.*)?)$`,
      message: "Only host/, lsp/ and cli/ touch Node or the protocol connection.",
    });
  }
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": MAY_DO_IO.includes(layer)
        ? "off"
        : ["error", "process", "Buffer", "fetch", "require", "console"],
    },
  };
}

export default typescript.config(
  { ignores: ["dist/", ".cache/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["client/**/*.ts", "server/src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  LAYERS.map(boundaries),
);
