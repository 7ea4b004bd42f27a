// What a command is, and the two ways in which it can refuse.
import type { Command as Definition } from "commander";
import type { Session } from "./session";

export interface Command<Flags = object> {
  /** Describes the command's own arguments and options. */
  define(command: Definition): void;
  /** True when all is well. It may be run twice, the second time with a larger stack. */
  run(session: Session, operands: string[], flags: Flags): boolean | Promise<boolean>;
  /** Whether it goes on after its first output, and so cannot be started over. */
  staysRunning?(flags: Flags): boolean;
}

/** The input is wrong, or cannot be had. The exit code is 1. */
export class Failure extends Error {}

/** The command line is wrong. The exit code is 2. */
export class UsageError extends Error {}

export interface FileFlag {
  file?: string;
}

export interface OutputFlag {
  output?: string;
}

/** For a command that reads one file. */
export function takesFile(command: Definition, what = "a Dhall file"): Definition {
  return command
    .argument("[file]", `${what}, or standard input when left out`)
    .option("--file <file>", "the same as the argument")
    .option("-o, --output <file>", "write to this file instead of standard output");
}

/** Undefined for standard input. */
export function fileOperand(operands: readonly string[], { file }: FileFlag): string | undefined {
  if (file !== undefined && operands.length > 0) {
    throw new UsageError("Give the file either as an argument or with --file, not both ways.");
  }
  const path = file ?? operands.at(0);
  return path === "-" ? undefined : path;
}
