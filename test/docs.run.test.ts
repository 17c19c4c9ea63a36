import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { newTsconfig } from '../src/cli/manifest.js'
import { csproj, migrated } from './migrate/csharp-project.js'
import { CHECKOUT } from './support/files.js'
import { config, project } from './support/project.js'

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(CHECKOUT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const textOf = (page) => readFileSync(join(CHECKOUT, page), 'utf8')

/** A block's file is named by its `title`, or by a comment on its first line. */
function blocksOf(page) {
  return [...textOf(page).matchAll(/^```(\w+)(?: title=(\S+))?\n(.*?)^```$/gms)].map(([, language, title, code]) => ({
    language,
    code,
    file: title ?? /^(?:\/\/|#) (\S+\.\w+)\n/.exec(code)?.[1],
  }))
}

describe.concurrent('the documentation', () => {
  test('has examples that type-check and pass', async () => {
    const files = {}
    const runnable = []
    for (const page of PAGES) {
      const folder = basename(page, '.md')
      const blocks = blocksOf(page).filter(({ language, file }) => language !== 'csharp' && file !== 'migrated')
      expect(blocks.filter(({ language, file }) => /^(ts|gherkin)$/.test(language) && !file)).toEqual([])
      for (const { file, code } of blocks.filter((block) => block.file)) files[`${folder}/${file}`] = code
      if (!blocks.some(({ file }) => /\.(feature|spec)\b/.test(file))) continue
      runnable.push(folder)
      if (!files[`${folder}/vitest.config.ts`]) files[`${folder}/vitest.config.js`] = config()
      files[`${folder}/package.json`] = JSON.stringify({ name: folder, type: 'module' })
    }
    const p = project({
      ...files,
      'tsconfig.json': newTsconfig(),
      'vitest.config.js': `export default { test: { projects: ${JSON.stringify(runnable)} } }`,
    })
    const [types, run] = await Promise.all([p.tsc(), p.run()])
    expect(types.output).toBe('')
    expect(run.code, run.output).toBe(0)
    expect(run.passed).toHaveLength(run.tests.length)
    expect(run.files).toHaveLength(Object.keys(files).filter((file) => /\.(feature|spec)\b/.test(file)).length)
  })

  test('shows what the migration writes', async () => {
    const [csharp, typescript] = blocksOf('docs/migrating.md')
    const out = await migrated({
      'A.csproj': csproj(),
      'A.feature': 'Feature: A',
      [csharp.file]: csharp.code.replace(/.*\n/, ''),
    })
    expect(out.read('steps/basket-steps.ts')).toBe(typescript.code)
  })

  test('links only to pages and headings that exist', () => {
    for (const page of PAGES) {
      for (const [link, path, anchor] of textOf(page).matchAll(/\]\((?!http)([^)#]+)(?:#([^)]+))?\)/g)) {
        const target = join(dirname(page), path)
        expect(existsSync(join(CHECKOUT, target)), `${page} ${link}`).toBe(true)
        if (anchor)
          expect(textOf(target).toLowerCase(), `${page} ${link}`).toContain(`# ${anchor.replaceAll('-', ' ')}\n`)
      }
    }
  })
})
