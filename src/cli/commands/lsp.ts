import { Option, type Command } from 'commander';

export function define(command: Command): void {
  command
    .description('run the language server for EXPRESS and mapping files, for an editor to talk to')
    .option('--stdio', 'talk over standard input and output, which is also the default')
    // VS Code passes this. The protocol's library reads it, and ends the server when that process has ended.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(lsp);
}

/** The server is loaded only here, since the list of commands in the help loads this file too. */
async function lsp(): Promise<void> {
  (await import('../language-server.ts')).serveOverStdio();
}
