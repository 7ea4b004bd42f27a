// The commands `encode` and `decode`. Neither resolves imports, checks types or evaluates.
import * as decoding from "../dhall/binary/decode";
import * as encoding from "../dhall/binary/encode";
import { printExpression } from "../dhall/format/print";
import { lowerUnresolved } from "../dhall/semantics/lower";
import { termToSyntax } from "../dhall/semantics/print";
import { parse } from "../dhall/syntax/parser";
import { type CharacterFlags, takesCharacters, wantsUnicode } from "./characters";
import {
  type Command,
  Failure,
  type FileFlag,
  fileOperand,
  type OutputFlag,
  takesFile,
  UsageError,
} from "./command";
import { isTerminal, STDOUT } from "./terminal";

export const encode: Command<FileFlag & OutputFlag> = {
  define(command) {
    takesFile(command.description("Write a Dhall file in the standard's binary form, CBOR."));
  },
  async run(session, operands, flags) {
    if (flags.output === undefined && isTerminal(STDOUT)) {
      throw new UsageError("CBOR is not for a terminal. Use --output, or a pipe.");
    }
    const { source } = await session.read(fileOperand(operands, flags));
    const workspace = session.workspace();
    const tree = await session.settled(workspace, () => parse(source));
    if (!session.report(tree.diagnostics)) return false;
    const bytes = await session.settled(workspace, () =>
      encoding.encode(lowerUnresolved(tree.root)),
    );
    session.deliver(bytes, flags.output);
    return true;
  },
};

export const decode: Command<FileFlag & OutputFlag & CharacterFlags> = {
  define(command) {
    command.description("Print the Dhall that a CBOR file holds.");
    takesCharacters(takesFile(command, "a CBOR file"));
  },
  async run(session, operands, flags) {
    const { uri, bytes } = session.readBytes(fileOperand(operands, flags));
    const unicode = await wantsUnicode(session, uri, flags);
    try {
      const text = await session.settled(session.workspace(), () =>
        printExpression(termToSyntax(decoding.decode(bytes)), { unicode }),
      );
      session.deliver(`${text}\n`, flags.output);
      return true;
    } catch (error) {
      if (!(error instanceof decoding.DecodeError)) throw error;
      throw new Failure(`Cannot decode ${session.name(uri)}. ${error.message}`);
    }
  },
};
