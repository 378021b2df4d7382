import { Command, Option, type OutputConfiguration } from "commander";
import { version } from "../../package.json";
import { checkCommand } from "./commands/check.ts";
import { evalCommand } from "./commands/eval.ts";
import { EXPORT_FORMATS, exportCommand } from "./commands/export.ts";
import { formatCommand } from "./commands/format.ts";
import { hoursCommand } from "./commands/hours.ts";
import { linkCommand } from "./commands/link.ts";
import { DEFAULT_HOST, DEFAULT_PORT, serveCommand } from "./commands/serve.ts";
import { FLAGS, type Flags } from "./flags.ts";
import { ABOUT_RULES, EXAMPLES, examplesText } from "./help.ts";
import type { CommandResult } from "./result.ts";

/** Runs a command and prints what comes of it. */
export type Runner = (flags: Flags, command: () => Promise<CommandResult | undefined>) => Promise<void>;

/** `help` takes what the parser of arguments prints itself. */
export function createProgram(run: Runner, help: OutputConfiguration): Command {
  const program = new Command("daypart")
    .description("Check, evaluate, draw and convert schedule rules.")
    .version(version)
    .configureOutput(help)
    .exitOverride()
    .showHelpAfterError("Add --help for the options and examples.")
    .addHelpText("after", `${examplesText(Object.values(EXAMPLES).map(([first]) => first))}\n${ABOUT_RULES}`);

  function addCommand<Own>(
    name: keyof typeof EXAMPLES,
    description: string,
    action: (argument: string | undefined, flags: Flags & Own) => Promise<CommandResult>,
    ownOptions: Option[],
  ): void {
    const command = program
      .command(name)
      .description(description)
      .showHelpAfterError("A rule goes in single quotes, and after -- if it starts with a dash. --help has examples.")
      .argument("[rule]", "a rule in single quotes, or a share link")
      .addHelpText("after", `${examplesText(EXAMPLES[name])}\n${ABOUT_RULES}`)
      .action((argument, flags) => run(flags, () => action(argument, flags)));
    const sources = name === "check" ? [FLAGS.files()] : [FLAGS.file(), FLAGS.rule()];
    const whereabouts = [FLAGS.tz(), FLAGS.region(), FLAGS.coordinates()];
    const settings = [FLAGS.data(), FLAGS.weekdayZero(), FLAGS.dateOrder(), FLAGS.json()];
    for (const option of [...sources, ...ownOptions, ...whereabouts, ...settings]) command.addOption(option);
  }

  addCommand("check", "list errors and warnings", checkCommand, [
    new Option("--fix", "apply each fix that is the only one offered; a file is changed in place"),
    new Option("--strict", "fail on warnings too"),
    new Option("--dialect <name>", "portable is what a device accepts").choices(["full", "portable"]).default("full"),
    new Option("--no-gaps", "fail if there is a time at which no rule shows"),
    new Option(
      "--within <name>",
      "count gaps only in this rule's hours, such as opening hours; it does not count as showing",
    ),
    FLAGS.from("where to start looking for gaps (default: today)"),
    FLAGS.to("the last day to look at (default: a year on)"),
  ]);
  addCommand("eval", "say whether a rule is true, or which rules of a schedule show", evalCommand, [
    FLAGS.at("an ISO time, local unless it has an offset, or milliseconds since 1970 (default: now)"),
    new Option("--value", "allow any value, not only true or false, and print it as JSON"),
  ]);
  addCommand("hours", "draw the week and list when the rule is true", hoursCommand, [
    FLAGS.at("any time in the week to show (default: the link's week, else this one)").conflicts("from"),
    FLAGS.from("the first day, or an exact time"),
    FLAGS.to("the last day, or an exact time (default: a week on)"),
  ]);
  addCommand("format", "print a rule in the standard layout", formatCommand, [
    new Option("--readable", "turn raw numbers into times, dates and names"),
    new Option("--spacing <style>", "spaces around operators").choices(["normal", "compact", "verbose"]),
    new Option("--parentheses <style>", "which brackets to write").choices(["keep", "minimal", "explicit"]),
  ]);
  addCommand("export", "write for a device, a spreadsheet or a calendar", exportCommand, [
    new Option("--format <name>", "default: portable for one rule, playlists for several").choices(EXPORT_FORMATS),
    FLAGS.from("the first day, for csv, ics and rules that repeat by the calendar"),
    FLAGS.to("the last day"),
  ]);
  addCommand("link", "print a share link that opens in the editor", linkCommand, [
    new Option("--base <url>", "where the editor is (default: where serve puts it)").env("DAYPART_URL"),
    new Option("--plain", "write the form that people can read"),
    FLAGS.at("any time in the week to show"),
  ]);
  program
    .command("serve")
    .description("serve the editor and the HTTP API")
    .addOption(new Option("--port <number>", "0 takes any free port").env("PORT").default(String(DEFAULT_PORT)))
    .addOption(new Option("--host <address>", "the address to listen on").default(DEFAULT_HOST))
    .addOption(new Option("--cors <origins>", "origins whose pages may call the API, or *").env("DAYPART_CORS"))
    .addHelpText(
      "after",
      `${examplesText(EXAMPLES.serve)}\n\nWith DAYPART_TOKEN set, the API needs the header "Authorization: Token <token>".`,
    )
    .action((flags) => run({}, () => serveCommand(flags).then(() => undefined)));
  return program;
}
