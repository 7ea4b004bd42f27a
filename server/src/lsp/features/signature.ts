// Answers signature help.
import { offsetAt } from "../../dhall/source";
import { signatureAt } from "../../ide/signature";
import type { Feature } from "../feature";

const TRIGGER_CHARACTER = 2;

export const signatureHelp: Feature = {
  capabilities: { signatureHelpProvider: { triggerCharacters: [" "] } },
  patience: 0,
  requests: {
    "textDocument/signatureHelp": ({ textDocument: { uri }, position, context }, session) => {
      const found = signatureAt(session.workspace, uri, offsetAt(session.source(uri), position));
      // Every space inside a long record would otherwise bring up the function that takes it.
      const isUnasked = context?.triggerKind === TRIGGER_CHARACTER && !context.isRetrigger;
      if (!found || (found.isDeep && isUnasked)) return null;
      const { label, documentation, active } = found;
      const supported = session.capabilities.textDocument?.signatureHelp?.signatureInformation;
      const takesOffsets = supported?.parameterInformation?.labelOffsetSupport === true;
      const parameters = found.parameters.map(({ start, end, documentation }) => ({
        label: takesOffsets ? ([start, end] satisfies [number, number]) : label.slice(start, end),
        documentation,
      }));
      return {
        signatures: [{ label, documentation, parameters }],
        activeSignature: 0,
        activeParameter: active,
      };
    },
  },
};
