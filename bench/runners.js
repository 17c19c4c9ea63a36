import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { measure, median, printTable } from './measure.js'
import { SCENARIOS, STEPS, writeSuite } from './suites.js'

export const SIZES = {
  small: {
    features: 100,
    definitions: 500,
    rounds: 7,
    runners: ['stepbind', 'stepbind on forks', 'stepbind with HTML', 'floor', 'cucumber-js', 'quickpickle'],
  },
  large: { features: 1000, definitions: 2000, rounds: 3, runners: ['stepbind', 'floor', 'cucumber-js', 'quickpickle'] },
}

export async function compareRunners(work, size) {
  const { features, definitions, rounds, runners } = size
  const folderOf = (runner) => join(work, `${runner.replaceAll(' ', '-')}-${features}`)
  for (const runner of runners) writeSuite(folderOf(runner), runner, size)

  const results = new Map(runners.map((runner) => [runner, []]))
  for (let round = 1; round <= rounds; round++) {
    for (const runner of runners) {
      const result = await runCold(work, folderOf(runner), runner, features * SCENARIOS)
      console.error(
        `round ${round} of ${rounds}, ${runner}: ${result.seconds.toFixed(2)} s, ${result.megabytes.toFixed(0)} MB`,
      )
      results.get(runner).push(result)
    }
  }
  const middle = (runner, figure) => median(results.get(runner)?.map((result) => result[figure]) ?? [Number.NaN])
  const ratio = (runner, other, figure) => `${(middle(runner, figure) / middle(other, figure)).toFixed(2)}x`
  console.log(`${features} features, ${definitions} definitions, median of ${rounds}\n`)
  printTable(
    ['Runner', 'Time', 'Against cucumber-js', 'Against the floor', 'Peak memory', 'Memory against cucumber-js'],
    runners.map((runner) => [
      runner,
      `${middle(runner, 'seconds').toFixed(2)} s`,
      ratio(runner, 'cucumber-js', 'seconds'),
      ratio(runner, 'floor', 'seconds'),
      `${middle(runner, 'megabytes').toFixed(0)} MB`,
      ratio(runner, 'cucumber-js', 'megabytes'),
    ]),
  )
}

async function runCold(work, folder, runner, scenarios) {
  for (const left of ['.cache', 'node_modules', 'out', 'ran.txt'])
    rmSync(join(folder, left), { recursive: true, force: true })
  const program = runner === 'cucumber-js' ? ['@cucumber/cucumber/bin/cucumber.js'] : ['vitest/vitest.mjs', 'run']
  const result = await measure([join(work, 'node_modules', program[0]), ...program.slice(1)], folder)
  const whole = runner === 'floor' || Number(readFileSync(join(folder, 'ran.txt'), 'utf8')) === scenarios * STEPS
  if (!whole || !result.output.includes(`${scenarios} passed`))
    throw new Error(`${runner} did not run everything:\n${result.output}`)
  return result
}
