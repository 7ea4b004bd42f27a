// Asks for the arguments of a file that is a function.
import { window } from "vscode";
import type { Parameter } from "../../server/src/lsp/protocol";
import { withoutIcons, withoutLinks } from "../plain-text";

/** One expression for each parameter, or `undefined` when the user backs out. */
export async function askArguments(
  title: string,
  parameters: Parameter[],
  earlier: string[] = [],
): Promise<string[] | undefined> {
  const answers: string[] = [];
  for (const parameter of parameters) {
    const answer = await askArgument(title, parameter, earlier.at(answers.length));
    if (!answer) return undefined;
    answers.push(answer);
  }
  return answers;
}

/** Arguments as the user would name them: `Staging` in place of its whole expression. */
export function labelArguments(parameters: Parameter[], given: string[]): string[] {
  return given.map((text, index) => {
    const alternatives = parameters.at(index)?.alternatives ?? [];
    return alternatives.find(({ argument }) => argument === text)?.label ?? text;
  });
}

async function askArgument(
  title: string,
  { name, type, alternatives = [] }: Parameter,
  earlier: string | undefined,
): Promise<string | undefined> {
  const signature = `${name} : ${type.replace(/\s+/g, " ")}`;
  if (alternatives.length > 0) {
    const choices = [
      ...alternatives.map(({ label, argument }) => ({ label: withoutIcons(label), argument })),
      { label: "$(edit) Another expression…", argument: undefined },
    ];
    const choice = await window.showQuickPick(choices, { title, placeHolder: signature });
    if (!choice || choice.argument !== undefined) return choice?.argument;
  }
  return window.showInputBox({
    title,
    prompt: withoutLinks(signature),
    placeHolder: 'A Dhall expression, such as "text", 3 or ./file.dhall',
    value: earlier,
    ignoreFocusOut: true,
  });
}
