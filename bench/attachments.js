import { statSync } from 'node:fs'
import { join } from 'node:path'
import { measure, printTable } from './measure.js'
import { writeFolder } from './suites.js'

const BYTES = 200 * 1024

/** The same 1,000 scenarios, of which none, some or all attach 200 KB, with both reports on. */
export async function compareAttachments(work) {
  const rows = []
  for (const count of [0, 250, 1000]) {
    const folder = join(work, 'attachments')
    const examples = Array.from({ length: 1000 }, (_, index) => `| ${index} |\n`).join('')
    writeFolder(folder, [
      [
        'vitest.config.js',
        "import { stepbind } from 'stepbind/vitest'\nexport default { plugins: [stepbind({ reports: { html: 'report.html', messages: 'messages.ndjson' } })] }",
      ],
      ['features/a.feature', `Feature: F\nScenario Outline: S\nGiven picture <n>\nExamples:\n| n |\n${examples}`],
      [
        'steps/a.ts',
        `import { Binding, Given, OutputHelper } from 'stepbind'
        @Binding class A {
          constructor(private output: OutputHelper) {}
          @Given('picture {int}') take(n: number) { if (n < ${count}) this.output.attach(Buffer.alloc(${BYTES}, n), { mediaType: 'image/png' }) }
        }`,
      ],
    ])
    const { megabytes } = await measure([join(work, 'node_modules/vitest/vitest.mjs'), 'run'], folder)
    const { size } = statSync(join(folder, 'report.html'))
    if (size < count * BYTES) throw new Error('The report lacks attachments.')
    rows.push({ count, megabytes, size })
  }
  printTable(
    ['Attachments of 200 KB', 'HTML report', 'Peak memory', 'Against none'],
    rows.map(({ count, megabytes, size }) => [
      count,
      `${(size / 2 ** 20).toFixed(0)} MB`,
      `${megabytes.toFixed(0)} MB`,
      `${(megabytes / rows[0].megabytes).toFixed(2)}x`,
    ]),
  )
}
