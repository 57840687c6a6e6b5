import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { CannotRun, Status } from './status.ts';

/** Each file in commands/ is the command of its name. It adds its description, arguments, options and action. */
interface CommandModule {
  define(command: Command): void;
}

const MODULES = new Map(
  Object.entries(import.meta.glob<CommandModule>('./commands/*.ts')).map(([path, load]) => [
    path.replace(/^.*\/|\.ts$/g, ''),
    load,
  ]),
);

const EPILOGUE = '\nExit status: 0 no errors, 1 the input has errors, 2 it could not run.';

/** Leaves the status in `process.exitCode`: to exit at once would cut off what is still being written to a pipe. */
export async function run(args: readonly string[]): Promise<void> {
  // Without a listener, a reader that has left would end the program with a stack trace.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    const complete = withDefaultCommand(args);
    await (await programFor(complete[0]!)).parseAsync(complete, { from: 'user' });
  } catch (error) {
    const wasHelp = error instanceof CommanderError && error.exitCode === 0;
    process.exitCode = wasHelp ? Status.fine : Status.couldNotRun;
    if (error instanceof CannotRun) console.error(`step-modeler: ${error.message}`);
    else if (!(error instanceof CommanderError)) console.error('step-modeler failed, which is a bug:', error);
  }
}

/** Commander's own default command would take a misspelt command for an argument of `serve`. */
function withDefaultCommand(args: readonly string[]): readonly string[] {
  return args.length === 0 || args[0]!.startsWith('--port') ? ['serve', ...args] : args;
}

/** Loads only the command that is named, or all of them for help and suggestions. */
async function programFor(wanted: string): Promise<Command> {
  const program = new Command('step-modeler')
    .description('EXPRESS-G diagrams, validated datasets and ARM/MIM mapping for STEP (ISO 10303)')
    .version(version)
    .addHelpText('afterAll', EPILOGUE)
    .showHelpAfterError('(add --help for the usage)')
    .exitOverride();
  for (const [name, load] of MODULES) {
    if (name === wanted || !MODULES.has(wanted)) (await load()).define(program.command(name));
  }
  return program;
}
