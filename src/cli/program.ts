import { Command, type Option } from "commander";
import { EXPORT_FORMATS } from "../core/report/formats";
import { coverFlags } from "./flags/cover-flags";
import { PRODUCT_VERSION } from "../study/installation";
import { withoutPasswords } from "../study/queue/address";
import { caseFlags, leaveOutFlag } from "./flags/case-flags";
import { encodingFlag, problemFlags } from "./flags/problem-flags";
import { designFlag, programmeFlags, stagingFlags } from "./flags/programme-flags";
import * as runFlags from "./flags/run-flags";
import { choiceFlag, listFlag, numberFlag, repeatedFlag, textFlag } from "./flags/values";
import type { Outcome } from "./output";

/** Takes a command's arguments, then its flags. */
type Action = (...args: never[]) => Outcome | Promise<Outcome>;

interface Definition {
  usage: string;
  summary: string;
  alias?: string;
  isDefault?: boolean;
  flags?: Option[];
  /** Loaded only when it is used, so that a command starts without the others' libraries. */
  load(): Promise<Action>;
}

const MENDING_FLAGS = ["--seconds", "--evaluations", "--seed", "--workers", "--queue", "--quiet"];

const GLOSSARY = `
A <problem> is a problem file, a sample's name, or an .inp with --catalogue, --min-pressure and --pipes.
A <run> is a run's ID, the start of one, its name, or \`last\`. A <plan> is a plan's ID, its name, or \`last\`.
Exit status: 0 done, 2 bad input, 1 failure, 130 interrupted.

Try: mainsmith optimise hanoi --seconds 5`;

function designCommands(): Definition[] {
  return [
    {
      usage: "inspect <network>",
      summary: "read an .inp, and report what was repaired or assumed",
      flags: [encodingFlag()],
      load: async () => (await import("./commands/inspect")).inspect,
    },
    {
      usage: "check <problem>",
      summary: "look for trouble in a problem before a run",
      flags: [textFlag("--out <file>", "also save the problem as a problem file"), ...problemFlags(), leaveOutFlag()],
      load: async () => (await import("./commands/check")).check,
    },
    {
      usage: "evaluate <problem>",
      summary: "solve one design with EPANET",
      flags: [textFlag("--design <file>", "JSON: each pipe's ID and choice").makeOptionMandatory(), ...problemFlags()],
      load: async () => (await import("./commands/evaluate")).evaluate,
    },
    {
      usage: "fireflow <problem>",
      summary: "find the flow that each hydrant can deliver, and what limits it",
      flags: [...caseFlags(), ...problemFlags()],
      load: async () => (await import("./commands/cases")).fireflow,
    },
    {
      usage: "outages <problem>",
      summary: "find who is cut off or short of pressure when each main is out",
      flags: [...caseFlags(), ...problemFlags()],
      load: async () => (await import("./commands/cases")).outages,
    },
    {
      usage: "optimise <problem>",
      alias: "optimize",
      summary: "find the trade-off between cost and head deficit",
      flags: [...runFlags.optimiseFlags(), ...problemFlags(), leaveOutFlag()],
      load: async () => (await import("./commands/new-runs")).optimise,
    },
    {
      usage: "export <run>",
      summary: "write a design as an .inp, a report, a table or a picture",
      flags: [
        textFlag("--out <file>", "the file to write").makeOptionMandatory(),
        designFlag(),
        numberFlag("--budget <cost>", "take the best design that costs no more").conflicts("design"),
        choiceFlag("--format <name>", "by default, what the file's extension says", [
          ...Object.keys(EXPORT_FORMATS),
          ...["json", "problem"],
        ]),
        textFlag("--loading <name>", "the loading that a picture or GeoJSON shows, by name or number"),
        numberFlag("--hour <n>", "and the hour of an extended period"),
        listFlag("--against <runs>", "up to three other runs, to write a comparison with as .docx or .html"),
        ...coverFlags(),
      ],
      load: async () => (await import("./commands/export")).exportFromRun,
    },
    {
      usage: "programme <run>",
      alias: "program",
      summary: "gather a design's works into projects, and order them into stages under budgets",
      flags: programmeFlags(),
      load: async () => (await import("./commands/programme")).programme,
    },
    {
      usage: "update <problem>",
      summary: "write a problem for a newer model, and list what differs",
      flags: [
        textFlag("--network <file>", "the newer .inp").makeOptionMandatory(),
        textFlag("--out <file>", "the problem file to write").makeOptionMandatory(),
        textFlag("--run <run>", "carry its design and programme over, as a new plan").conflicts("plan"),
        designFlag(),
        textFlag("--plan <plan>", "carry this plan over"),
      ],
      load: async () => (await import("./commands/update")).update,
    },
    {
      usage: "samples",
      summary: "list the sample problems and starter catalogues",
      load: async () => (await import("./commands/reference")).samples,
    },
    {
      usage: "schema",
      summary: "print the JSON Schema of a problem file",
      load: async () => (await import("./commands/reference")).schema,
    },
  ];
}

function studyCommands(): Definition[] {
  const { labelFlags, queueFlag, quietFlag, workersFlag } = runFlags;
  return [
    {
      usage: "runs",
      summary: "list the study's runs, newest first",
      load: async () => (await import("./commands/study")).runs,
    },
    {
      usage: "show <run>",
      summary: "print a run's result again",
      load: async () => (await import("./commands/saved-runs")).show,
    },
    {
      usage: "resume <run>",
      summary: "go on from a run's last checkpoint",
      flags: [workersFlag(), queueFlag(), quietFlag()],
      load: async () => (await import("./commands/saved-runs")).resume,
    },
    {
      usage: "repeat <run>",
      summary: "start a new run with the problem and settings of an old one",
      flags: [
        numberFlag("--seed <n>", "by default, the old run's"),
        textFlag("--without-rules", "lift siteCost and byRun, and say what they cost"),
        queueFlag(),
        quietFlag(),
      ],
      load: async () => (await import("./commands/saved-runs")).repeat,
    },
    {
      usage: "annotate <run>",
      summary: "name, annotate or star a run",
      flags: [...labelFlags(), textFlag("--star", "star the run"), textFlag("--no-star", "take its star away")],
      load: async () => (await import("./commands/study")).annotate,
    },
    {
      usage: "delete <run...>",
      summary: "delete runs, with their named designs and programmes",
      load: async () => (await import("./commands/study")).deleteRuns,
    },
    {
      usage: "merge <study...>",
      summary: "bring in what was made or changed in other studies",
      load: async () => (await import("./commands/study")).merge,
    },
  ];
}

function planCommands(): Definition[] {
  const plans = (): Promise<typeof import("./commands/plan")> => import("./commands/plan");
  const name = (): Option => textFlag("--name <text>", "the plan's name");
  return [
    { usage: "list", summary: "list the study's plans", isDefault: true, load: async () => (await plans()).list },
    {
      usage: "adopt <run>",
      summary: "make a run's design the plan, with its programme",
      flags: [
        designFlag(),
        name(),
        textFlag("--into <plan>", "revise this plan, whose projects keep their numbers").conflicts("name"),
      ],
      load: async () => (await plans()).adoptDesign,
    },
    {
      usage: "show <plan>",
      summary: "print a plan, or export it",
      flags: [
        repeatedFlag("--out <file>", "write a .docx, .html, .xlsx or .geojson, or an .inp for each stage"),
        ...coverFlags(),
      ],
      load: async () => (await plans()).show,
    },
    {
      usage: "change <plan>",
      summary: "give it new prices, budgets, stages or names",
      flags: [textFlag("--problem <file>", "price and check it for this problem"), ...stagingFlags(), name()],
      load: async () => (await plans()).change,
    },
    {
      usage: "without <plan> <project>",
      summary: "find who loses service if a project is not built",
      flags: [repeatedFlag("--out <file>", "write the answer on one page, as .docx or .html"), ...coverFlags()],
      load: async () => (await plans()).without,
    },
    {
      usage: "mend <plan>",
      summary: "make it meet every limit, with the fewest changes",
      flags: [
        textFlag("--without <project>", "do not build this project"),
        ...runFlags.optimiseFlags().filter(({ long }) => MENDING_FLAGS.includes(long!)),
      ],
      load: async () => (await plans()).mend,
    },
    { usage: "delete <plan>", summary: "delete it, with all its versions", load: async () => (await plans()).remove },
  ];
}

function breedingCommands(): Definition[] {
  return [
    {
      usage: "evolve <problem...>",
      summary: "tune the search for a network, by breeding operators",
      flags: [...runFlags.evolveFlags(), ...problemFlags()],
      load: async () => (await import("./commands/new-runs")).evolve,
    },
    {
      usage: "compare <problem...>",
      summary: "test operators against each other",
      flags: [...runFlags.compareFlags(), ...problemFlags()],
      load: async () => (await import("./commands/new-runs")).compare,
    },
  ];
}

function workerCommand(): Definition {
  return {
    usage: "worker",
    summary: "do the jobs of runs on other machines, until stopped",
    flags: [runFlags.queueFlag(), numberFlag("--workers <n>", "jobs at once (default: one for each core)")],
    load: async () => (await import("./commands/worker")).worker,
  };
}

function libraryCommands(): Definition[] {
  const library = (): Promise<typeof import("./commands/operators")> => import("./commands/operators");
  return [
    { usage: "list", summary: "list them all", isDefault: true, load: async () => (await library()).list },
    { usage: "show <operator>", summary: "print one", load: async () => (await library()).show },
    {
      usage: "import <operator>",
      summary: "add a file or a bred operator (RUN/E1) to the study's library",
      flags: [textFlag("--name <text>", "its name there"), textFlag("--replace", "replace one of that name")],
      load: async () => (await library()).add,
    },
    {
      usage: "export <operator>",
      summary: "write one as an operator file, or as a function for another program",
      flags: [
        textFlag("--out <file>", "by default it is printed"),
        choiceFlag("--format <name>", "by default, what the file's extension says", ["text", "javascript", "python"]),
      ],
      load: async () => (await library()).write,
    },
    { usage: "delete <name>", summary: "take one out of the library", load: async () => (await library()).remove },
  ];
}

/** `report` hears what the chosen command has to say. Errors, of usage too, are thrown by parsing. */
export function createProgram(report: (outcome: Outcome) => void): Command {
  const program = new Command("mainsmith")
    .description("Pipe sizing for EPANET models.")
    .version(PRODUCT_VERSION)
    .option("--json", "print one JSON object; progress goes to standard error")
    .option("--study <file>", "the study to use (default: $MAINSMITH_STUDY, or your own, which the app opens too)")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: termOf })
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .addHelpText("after", GLOSSARY)
    .exitOverride();

  const add = (parent: Command, definitions: Definition[]): void => {
    for (const { usage, summary, alias, isDefault, flags = [], load } of definitions) {
      const command = parent.command(usage, { isDefault }).description(summary);
      if (alias) command.alias(alias);
      flags.forEach((flag) => command.addOption(flag));
      command.action(async () => {
        const action = await load();
        report(await action(...([...command.processedArgs, command.optsWithGlobals()] as never[])));
      });
    }
  };
  add(program.commandsGroup("Designs:"), designCommands());
  add(program.command("plan").description("adopt a design as the plan, and keep it up to date"), planCommands());
  add(program.commandsGroup("The study:"), studyCommands());
  add(program.commandsGroup("Operators:"), breedingCommands());
  add(program.command("operators").description("list, show, import and export operators"), libraryCommands());
  add(program.commandsGroup("More:"), [workerCommand()]);
  return program.helpCommand("help [command]", "explain a command");
}

function termOf(command: Command): string {
  const args = command.registeredArguments.map((arg) => `<${arg.name()}${arg.variadic ? "..." : ""}>`);
  return [command.name(), ...args].join(" ");
}
