// The choice between `->` and `→`, for the commands that print Dhall.
import { type Command as Definition, Option } from "commander";
import type { Session } from "./session";

export interface CharacterFlags {
  ascii?: boolean;
  unicode?: boolean;
}

export function takesCharacters(command: Definition): void {
  command
    .addOption(new Option("--ascii", "write -> and forall (the default)").conflicts("unicode"))
    .option("--unicode", "write → and ∀");
}

export async function wantsUnicode(session: Session, uri: string, flags: CharacterFlags) {
  if (flags.ascii || flags.unicode) return flags.unicode === true;
  return (await session.project(uri)).unicode === true;
}
