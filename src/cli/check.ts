import { counted } from '../bindings/counted.js'
import type { Problem } from '../execution/inspection.js'
import { inspectProject, type SuiteOptions } from './inspect-project.js'

export async function check(options: SuiteOptions): Promise<void> {
  const { steps, definitions, problems } = await inspectProject(options)
  const unused = definitions.filter(({ uses }) => uses === 0).length
  if (problems.length > 0) process.exitCode = 1
  if (options.json) {
    console.log(JSON.stringify({ steps, definitions: { total: definitions.length, unused }, problems }, null, 2))
    return
  }
  for (const problem of problems) console.log(describeProblem(problem))
  const states = (['bound', 'undefined', 'ambiguous', 'invalid'] as const).filter((state) => steps[state] > 0)
  const details = states.map((state) => `${steps[state]} ${state}`).join(', ')
  console.log(`${counted(steps.total, 'step')}${details && `: ${details}`}`)
  console.log(`${counted(definitions.length, 'definition')}${unused > 0 ? `: ${unused} unused` : ''}`)
  const excused = problems.length === 0 && steps.bound < steps.total
  const note = excused ? ' The steps that are not bound are in scenarios that do not run.' : ''
  console.log(problems.length > 0 ? counted(problems.length, 'problem') : `No problems.${note}`)
}

export function describeProblem({ file, line, message }: Problem): string {
  return `${file}:${line}: ${message.trimEnd().replace(/\n(?=.)/g, '\n  ')}\n`
}
