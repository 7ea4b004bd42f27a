// Parses the command line, runs the command, and turns however it ends into an exit code.
import { Command as Definition, CommanderError, InvalidArgumentError } from "commander";
import { version } from "../../../package.json";
import { DEFAULT_LIMITS, limits } from "../dhall/limits";
import { type Command, Failure, UsageError } from "./command";
import { COMMANDS } from "./commands";
import { describeFailure } from "./failures";
import { needsWorker } from "./guard";
import { Session } from "./session";
import { type CommonFlags, LIMIT_FLAGS, limitsFrom, scaleOf } from "./settings";
import { harmless, STDERR, STDOUT, write } from "./terminal";
import { runInWorker, type Streams } from "./worker";

const [SUCCESS, FAILURE, WRONG_USAGE] = [0, 1, 2];

interface Invocation {
  readonly command: Command;
  readonly operands: string[];
  readonly flags: CommonFlags;
}

/**
 * Undefined when the language server has taken over the process. `streams` is given in a worker.
 * Most runs are over sooner than a worker would start, so the main thread has the first try.
 */
export async function runProgram(argv: string[], streams?: Streams): Promise<number | undefined> {
  try {
    const invocation = await parse(argv);
    const read: Streams = new Map();
    if (argv[0] === "lsp") return void (await run(invocation, read));
    const chosen = limitsFrom(invocation.flags);
    Object.assign(limits, chosen);
    if (streams !== undefined) return await run(invocation, streams);

    process.on("uncaughtException", (error) => process.exit(complain(error)));
    const job = { kind: "command", argv, streams: read } as const;
    if (!invocation.command.staysRunning?.(invocation.flags)) {
      const code = await run(invocation, read).catch((error: unknown) => {
        if (!needsWorker(error)) throw error;
      });
      if (code !== undefined) return code;
    }
    return (await runInWorker(__filename, job, chosen).catch(({ message }: Error) => {
      throw new Failure(message);
    })) as number;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : WRONG_USAGE;
    return complain(error);
  }
}

function complain(error: unknown): number {
  write(STDERR, `tadka: error: ${harmless(describeFailure(error))}\n`);
  return error instanceof UsageError ? WRONG_USAGE : FAILURE;
}

async function run({ command, operands, flags }: Invocation, streams: Streams): Promise<number> {
  const session = new Session(flags, streams);
  try {
    return (await command.run(session, operands, flags)) ? SUCCESS : FAILURE;
  } catch (error) {
    if (needsWorker(error)) session.discardOutput();
    throw error;
  } finally {
    await session.close();
  }
}

async function parse(argv: string[]): Promise<Invocation> {
  const program = new Definition("tadka")
    .description("Write configuration in Dhall, and generate YAML, JSON or TOML from it.")
    .version(version)
    .addHelpText(
      "after",
      "\nExit codes: 0 success, 1 wrong input or a failed check, 2 wrong usage.",
    )
    .showHelpAfterError("Add --help to see the usage.")
    .configureOutput({
      writeOut: (text) => write(STDOUT, text),
      writeErr: (text) => write(STDERR, harmless(text)),
    })
    .exitOverride();

  const wanted = argv[0] === "help" ? argv[1] : argv[0];
  let invocation: Invocation | undefined;
  for (const listing of COMMANDS) {
    const definition = program.command(listing.name).summary(listing.summary);
    if (listing.name !== wanted) continue;
    const command = await listing.load();
    command.define(definition);
    if (wanted !== "lsp") addCommonFlags(definition);
    definition.action(() => {
      invocation = { command, operands: definition.args, flags: definition.opts() };
    });
  }
  program.parse(argv, { from: "user" });
  if (invocation === undefined) throw new UsageError("The command comes first, then its options.");
  return invocation;
}

function addCommonFlags(command: Definition): void {
  command
    .option("--explain", "explain each problem at length")
    .optionsGroup("Access:")
    .option("--offline", "use no network, only what is cached")
    .option("--sandbox <folder>", "read no network, no env: and no file outside this folder")
    .optionsGroup("Limits:");
  for (const { limit, flag, unit, help } of LIMIT_FLAGS) {
    const standard = DEFAULT_LIMITS[limit] / scaleOf(unit);
    const note = Number.isFinite(standard) ? ` (default: ${standard})` : "";
    command.option(`${flag} <${unit}>`, help + note, positiveNumber);
  }
}

function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("It must be a number above zero.");
}
