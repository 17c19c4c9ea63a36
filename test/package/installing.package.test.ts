import { cpSync, existsSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { start, succeed } from '../support/command.js'
import { CHECKOUT, folderWith, writeFiles } from '../support/files.js'
import { installed, pack } from '../support/install.js'

const SUITE = {
  'vitest.config.ts': "import { stepbind } from 'stepbind/vitest'\nexport default { plugins: [stepbind()] }",
  'features/a.feature': 'Feature: F\nScenario: S\nGiven 2',
  'steps/a.ts':
    "import { Binding, Given } from 'stepbind'\n@Binding class A { @Given(/(\\d+)/) step(n: number) { console.log('got', n + 1) } }",
}
const vitest = (root) => start('npx', ['vitest', 'run'], root).ended

let archive
beforeAll(async () => {
  archive = await pack()
})

/** A repository of the files that git tracks or would track, as they are now. */
async function repository() {
  const folder = folderWith({})
  const { stdout } = await succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], CHECKOUT)
  for (const file of stdout.split('\0').filter((name) => name && existsSync(CHECKOUT + name)))
    cpSync(CHECKOUT + file, `${folder}/${file}`)
  const git = (...args) =>
    succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], folder)
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'all']]) await git(...args)
  return folder
}

test('installs from a git URL', async () => {
  const root = await installed(SUITE, 'vitest@4.1', `git+file://${await repository()}`)
  expect(await vitest(root)).toMatchObject({ code: 0, output: expect.stringContaining('got 3') })
})

test('npm start works on a fresh clone', async () => {
  expect((await succeed('npm', ['start'], await repository())).output).toContain('Feature: Lending tools')
})

test('installs with pnpm', async () => {
  const root = folderWith({ 'package.json': '{ "type": "module" }', ...SUITE })
  await succeed('npx', ['--yes', 'pnpm@10', 'add', '--save-dev', 'vitest@4.1', archive], root)
  expect(await vitest(root)).toMatchObject({ code: 0, output: expect.stringContaining('got 3') })
})

test("a library compiled by tsc shares the project's registry and contexts", async () => {
  const library = await installed(
    {
      'package.json': JSON.stringify({
        name: '@acme/steps',
        version: '1.0.0',
        type: 'module',
        exports: './dist/index.js',
        files: ['dist'],
        peerDependencies: { stepbind: '*' },
      }),
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          strict: true,
          target: 'es2022',
          module: 'nodenext',
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          declaration: true,
          skipLibCheck: true,
          rootDir: 'src',
          outDir: 'dist',
        },
      }),
      'src/index.ts': `
        import { AfterTestRun, BeforeTestRun, Binding, DataTable, Given, injectable, ScenarioContext, TestRunContext } from 'stepbind'
        @injectable() export class Account { balance = 0; constructor(readonly scenario: ScenarioContext) {} }
        @Binding export class AccountSteps {
          constructor(private readonly account: Account) {}
          @Given(/a balance of (\\S+)/) balance(amount: number, table: DataTable): void {
            this.account.balance = amount
            this.account.scenario.set('owner', table.header[0])
          }
          @BeforeTestRun({ once: true }) static open(run: TestRunContext): void { run.set('bank', 'open') }
          @AfterTestRun static close(): void { throw new Error('closed by the library') }
        }`,
    },
    archive,
    'vitest@4.1',
  )
  await succeed(process.execPath, [`${CHECKOUT}node_modules/typescript/bin/tsc`], library)
  const root = await installed(
    {
      'vitest.config.ts':
        "import { stepbind } from 'stepbind/vitest'\nexport default { plugins: [stepbind({ bindings: ['@acme/steps', 'steps/*.ts'] })] }",
      'features/a.feature': 'Feature: F\nScenario: S\nGiven a balance of 1,000.5\n|Ann|\nThen it is shared',
      'steps/a.ts': `
        import { Account } from '@acme/steps'
        import { Binding, ScenarioContext, TestRunContext, Then } from 'stepbind'
        @Binding class Own {
          constructor(private account: Account, private scenario: ScenarioContext, private run: TestRunContext) {}
          @Then('it is shared') shared() { console.log(this.account.balance + 1, this.scenario.get('owner'), this.run.get('bank')) }
        }`,
    },
    archive,
    'vitest@4.1',
    await pack(library),
  )
  const { output } = await vitest(root)
  expect(output).toContain('1001.5 Ann open')
  expect(output).toMatch(
    /closed by the library\n {2}in the @AfterTestRun hook AccountSteps.close \(node_modules\/@acme\/steps\/dist\/index.js:\d+\)/,
  )

  // A library that brings a stepbind of its own would lose its bindings.
  cpSync(`${root}/node_modules/stepbind`, `${root}/node_modules/@acme/steps/node_modules/stepbind`, { recursive: true })
  writeFiles(root, { 'steps/a.ts': '' })
  expect((await vitest(root)).output).toContain('This file loads a second copy of stepbind')
})
