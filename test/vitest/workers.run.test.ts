import { describe, expect, test, vi } from 'vitest'
import { config, project, steps } from '../support/project.js'

const FEATURES = Object.fromEntries(
  [1, 2, 3, 4].map((n) => [`features/${n}.feature`, `Feature: F${n}\nScenario: s${n}\nGiven it runs`]),
)
const count = (log, start) => log.filter((line) => line.startsWith(start)).length

/** Each scenario waits until `together` of them have started, so that no worker can take them all. */
const hooks = (together, more = '') =>
  steps(`
    import { readFileSync } from 'node:fs'
    @Binding class Hooks {
      @BeforeTestRun({ once: true }) static once(run: TestRunContext) { log('once start'); run.set('number', 42).set('when', new Date(5)) }
      @AfterTestRun({ once: true }) static last(run: TestRunContext) { log('once stop ' + run.get('number')) }
      @BeforeTestRun static start() { log('worker start') }
      @AfterTestRun static async stop() { await sleep(50); log('worker stop'); ${more} }
      constructor(private run: TestRunContext) {}
      @Given('it runs') async runs() {
        log('read ' + this.run.get('number') + ' ' + this.run.get('when').getTime())
        while (readFileSync('log.txt', 'utf8').split('read').length <= ${together}) await sleep(10)
      }
    }`)

describe.concurrent('workers', () => {
  test.for([
    [2, 'forks'],
    [4, 'forks'],
    [2, 'threads'],
    [4, 'threads'],
  ])('%i of them on %s share one once hook, and each has its own run hooks', async ([workers, pool]) => {
    const result = await project({
      ...FEATURES,
      'steps/a.ts': hooks(workers),
      'vitest.config.js': config(`parallel: ${workers}`, `pool: '${pool}'`),
    }).run()
    expect(result.passed).toHaveLength(4)
    expect([result.log[0], result.log.at(-1), count(result.log, 'once')]).toEqual(['once start', 'once stop 42', 2])
    expect(['worker start', 'worker stop', 'read 42 5'].map((line) => count(result.log, line))).toEqual([
      workers,
      workers,
      4,
    ])
    expect(result.code).toBe(0)
  })

  test("follow Vitest's explicit maxWorkers and fileParallelism", async () => {
    const fixture = project({ ...FEATURES, 'steps/a.ts': hooks(2) })
    expect(count((await fixture.run(['--maxWorkers=2'])).log, 'worker start')).toBe(2)
    fixture.write({ 'steps/a.ts': hooks(1), 'vitest.config.js': config('parallel: 4') })
    expect(count((await fixture.run(['--no-file-parallelism'])).log, 'worker start')).toBe(1)
  })

  test('are a process where the steps need one, and say so where other code does', async () => {
    const app =
      "export const move = () => process.chdir('.')\nexport const travel = () => { process.env.TZ = 'Asia/Tokyo' }"
    const calling = (body) =>
      steps(`import { move, travel } from '../app.js'\n@Binding class A { @Given('it runs') runs() { ${body} } }`)
    const fixture = project({
      'features/1.feature': FEATURES['features/1.feature'],
      'app.js': app,
      'steps/a.ts': calling("process.chdir('.')"),
    })
    expect((await fixture.run()).code).toBe(0)
    fixture.write({ 'steps/a.ts': calling('travel(); move()') })
    const { output } = await fixture.run()
    expect(output).toContain(
      "process.chdir() is not supported in workers. To run features in a process of their own, set Vitest's pool option to 'forks'",
    )
    expect(output).toContain('process.env.TZ was changed, which has no effect in a worker thread')
  })

  test('are new for each file with isolate', async () => {
    const { log } = await project({
      ...FEATURES,
      'steps/a.ts': hooks(1),
      'vitest.config.js': config('isolate: true'),
    }).run()
    expect(['once start', 'worker start', 'worker stop'].map((line) => count(log, line))).toEqual([1, 4, 4])
  })

  test.for([
    ['by default', '', {}],
    ['in parallel', 'parallel: 2', {}],
    ['when the last file is skipped', '', { 'features/z.feature': '@ignore\nFeature:\nScenario:\n* x' }],
  ])('fail the run when AfterTestRun throws, %s', async ([, options, files]) => {
    const result = await project({
      ...FEATURES,
      ...files,
      'steps/a.ts': hooks(1, "throw new Error('cannot stop')"),
      'vitest.config.js': config(options),
    }).run()
    expect(result.output).toContain('cannot stop\n  in the @AfterTestRun hook Hooks.stop')
    expect(result.code).toBe(1)
  })

  test('let an AfterTestRun of 15 s finish', async () => {
    const slow = (options) =>
      project({
        ...FEATURES,
        'steps/a.ts': hooks(1, "await sleep(15_000); log('slow done')"),
        'vitest.config.js': config(options),
      }).run()
    for (const result of await Promise.all([slow(''), slow('parallel: 2')])) {
      expect(result.log.slice(-2)).toEqual(['slow done', 'once stop 42'])
      expect(result.output).not.toMatch(/timeout|timed out/i)
      expect(result.code).toBe(0)
    }
  })

  test.for([
    [
      "@BeforeTestRun({ once: true }) static a(run: TestRunContext) { run.set('server', { close() {} }) }",
      "The value under 'server' in TestRunContext cannot be sent",
    ],
    [
      "@BeforeTestRun({ once: true }) static a() { throw new Error('no database') }",
      'no database\n  in the @BeforeTestRun hook A.a',
    ],
    [
      "@AfterTestRun({ once: true }) static a() { throw new Error('still running') }",
      'still running\n  in the @AfterTestRun hook A.a',
    ],
  ])('fail the run on a once hook that goes wrong: %s', async ([hook, message]) => {
    const result = await project({
      ...FEATURES,
      'steps/a.ts': steps(`@Binding class A { ${hook}\n@Given('it runs') runs() {} }`),
    }).run()
    expect(result.output).toContain(message)
    expect(result.code).toBe(1)
  })

  test.for(['forks', 'threads'])('clean up after Ctrl-C on %s', async (pool) => {
    const fixture = project({
      'features/a.feature': 'Feature: F\nScenario: a\nGiven it hangs\nScenario: b\nGiven it hangs',
      'steps/a.ts': steps(`@Binding class A {
        @Given('it hangs') hangs() { log('hanging'); return sleep(25_000) }
        @After async after(scenario: ScenarioContext) { await sleep(200); log('after ' + scenario.signal.aborted) }
        dispose() { log('disposed') }
        @AfterFeature static feature() { log('feature') }
        @AfterTestRun static run() { log('run') }
        @AfterTestRun({ once: true }) static once() { log('once') }
      }`),
    })
    const running = fixture.vitest(['run', `--pool=${pool}`])
    await vi.waitFor(() => expect(fixture.log()).toEqual(['hanging']), 30_000)
    running.signal('SIGINT')
    expect((await running.ended).code).toBe(130)
    expect(fixture.log()).toEqual(['hanging', 'after true', 'disposed', 'feature', 'run', 'once'])
  })
})
