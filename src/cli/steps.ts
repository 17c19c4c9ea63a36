import { counted } from '../bindings/counted.js'
import { describeProblem } from './check.js'
import { inspectProject, type SuiteOptions } from './inspect-project.js'

export async function listSteps(options: SuiteOptions & { readonly unused?: boolean }): Promise<void> {
  const { definitions, problems } = await inspectProject(options)
  const listed = definitions.filter(({ uses }) => !options.unused || uses === 0)
  if (options.json) console.log(JSON.stringify(listed, null, 2))
  else {
    for (const { keyword, pattern, method, file, line, uses } of listed)
      console.log(`@${keyword} ${pattern}\n  ${file}:${line}  ${method}  ${uses ? counted(uses, 'use') : 'unused'}`)
    console.log(counted(listed.length, options.unused ? 'unused definition' : 'definition'))
  }

  // With a file unread, a definition may be missing from the list, or only seem unused.
  const unread = problems.filter(({ kind }) => kind === 'binding' || kind === 'parse')
  if (unread.length === 0) return
  console.error(`\nThe list may be wrong until these are corrected:\n${unread.map(describeProblem).join('\n')}`)
  process.exitCode = 1
}
