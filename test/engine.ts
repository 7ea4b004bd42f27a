// Short ways to ask the engine about a piece of Dhall.
import { expect } from "vitest";
import { isError, rootCause } from "../server/src/dhall/diagnostic";
import { showValue } from "../server/src/dhall/semantics/print";
import { memoryWorkspace } from "./memory";

export function moduleOf(text) {
  const { workspace, uri } = memoryWorkspace({ "main.dhall": text });
  return workspace.module(uri("main.dhall"));
}

/** The codes of a module's errors, each from where the mistake really is. */
export function errorsOf(module) {
  return module.diagnostics.filter(isError).map((error) => rootCause(error).code);
}

/** The value of a module that must have no errors, on one line. */
export function shown(module, part = module.value()) {
  expect(module.diagnostics.filter(isError).map(({ message }) => message)).toEqual([]);
  return showValue(part, { width: Infinity });
}

export function valueOf(text) {
  return shown(moduleOf(text));
}

export function typeOf(text) {
  const module = moduleOf(text);
  return shown(module, module.type);
}

export function hashOf(text) {
  return `sha256:${memoryWorkspace().workspace.hash(moduleOf(text).value())}`;
}
