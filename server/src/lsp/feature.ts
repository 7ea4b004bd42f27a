// The shape of an editor feature, as the server sees it: capabilities and request handlers.
import type * as Protocol from "vscode-languageserver";
import type { Effect } from "./changes";
import type { Requests } from "./protocol";
import type { Session } from "./session";

export interface Feature {
  readonly capabilities?:
    Protocol.ServerCapabilities | ((session: Session) => Protocol.ServerCapabilities);
  /**
   * A handler may be stopped at any `step()` and run again, so it has no effects that it cannot
   * repeat. `textDocument.uri` reaches it as the workspace spells it.
   */
  readonly requests?: { readonly [Name in Method]?: Handler<Name> };
  /** The answer when a limit stops a handler. Without one, it is `null`. */
  readonly whenLimited?: {
    readonly [Name in Method]?: (
      problem: string,
      params: ParamsOf<Name>,
      session: Session,
    ) => ResultOf<Name>;
  };
  readonly codeActions?: {
    readonly kinds: readonly string[];
    provide(params: Protocol.CodeActionParams, session: Session): Protocol.CodeAction[];
  };
  /** Milliseconds to wait on silent downloads, before answering with what is known without them. */
  readonly patience?: number;
  /** Its requests name no place in the text, so after an edit they start again on the new text. */
  readonly followsEdits?: boolean;
  /** Called once for a burst of changes, to files, buffers, downloads or settings. */
  changed?(session: Session, effect: Effect): void;
  /** Called when the workspace has let go of the files that are not in use. */
  released?(session: Session): void;
}

/** Thrown by a handler to decline, with a reason for the user. */
export class Refusal extends Error {}

export type Handler<Name extends Method> = (
  params: ParamsOf<Name>,
  session: Session,
) => ResultOf<Name>;

export type Method = keyof Methods;
export type ParamsOf<Name extends Method> = Methods[Name][0];
export type ResultOf<Name extends Method> = Methods[Name][1];

type Methods = Requests & {
  [Export in keyof typeof Protocol as NameOf<(typeof Protocol)[Export]>]: SignatureOf<
    (typeof Protocol)[Export]
  >;
};

type NameOf<Export> = Export extends { method: infer Name extends string }
  ? [SignatureOf<Export>] extends [never]
    ? never
    : Name
  : never;

type SignatureOf<Export> = Export extends {
  type: { _: readonly [infer Params, infer Result, unknown, unknown] | undefined };
}
  ? [Params, Result]
  : never;
