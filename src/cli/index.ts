#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { ownVersion } from '../vitest/plugin/own-files.js'

const program = new Command('stepbind')
  .description('The SpecFlow and Reqnroll programming model for TypeScript, on Vitest')
  .version(ownVersion())
  .showHelpAfterError('Run "stepbind --help" to see the commands and their options.')
  .addHelpText('after', '\nExit codes: 0 all is well, 1 check found problems, 2 the command could not be carried out.')
  .exitOverride()

function suiteCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print JSON')
    .option('-c, --config <file>', 'the Vitest configuration, if it is not the usual one')
}

program
  .command('init')
  .description('add a configuration, a first feature and its steps to the project in this folder')
  .action(async () => (await import('./init.js')).init(process.cwd()))

suiteCommand('check', 'report undefined, ambiguous and ill-fitting steps, without running any').action(
  async (options) => (await import('./check.js')).check(options),
)

suiteCommand('steps', 'list the step definitions, with their locations and how often each is used')
  .option('--unused', 'list only those that no step uses')
  .action(async (options) => (await import('./steps.js')).listSteps(options))

program
  .command('migrate')
  .description('turn a SpecFlow or Reqnroll project into a stepbind project')
  .argument('<project>', 'a .csproj file, or a folder that holds one or more')
  .requiredOption('-o, --out <folder>', 'where to write the new project')
  .option('--force', 'write into a folder that is not empty, over files of the same name')
  .action(async (project, options) => (await import('./migrate.js')).migrateCommand(project, options))

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit())

try {
  await program.parseAsync()
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error instanceof Error ? error.message : error)
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2
}
// A user's Vite plugin may have left a handle open.
process.stdout.write('', () => process.exit())
