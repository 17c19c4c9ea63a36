// Holds src to the order of its folders. Biome finds cycles between files.
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { globSync } from 'tinyglobby'

const ENGINE = ['bindings', 'matching', 'conversion', 'context', 'tables', 'injection', 'execution']
const ORDER = ['gherkin', ...ENGINE, 'index', 'reporting', 'vitest', 'playwright', 'spec', 'migrate', 'cli']
const folderOf = (file) => file.split('/')[1].replace(/\.[jt]s$/, '')

const problems = globSync('src/**/*.ts').flatMap((file) => {
  const from = folderOf(file)
  // Imports of types alone leave nothing at run time.
  const imports = readFileSync(file, 'utf8').matchAll(
    /(?:^(?:import|export) (?!type )(?:[^'=(]*from )?|\bimport\()'([^']+)'/gm,
  )
  return [...imports].flatMap(([, source]) => {
    if (!source.startsWith('.'))
      return ENGINE.includes(from) && /^(node:|vite)/.test(source)
        ? `${file} imports ${source}, and must run anywhere.`
        : []
    const to = folderOf(posix.join(posix.dirname(file), source))
    if (from === 'playwright' && !['playwright', 'index'].includes(to))
      return `${file} imports ${source}, which is not public.`
    return ORDER.includes(to) && ORDER.indexOf(to) <= ORDER.indexOf(from)
      ? []
      : `${file} imports from ${to}, which does not come before ${from}.`
  })
})
for (const problem of problems) console.error(problem)
process.exitCode = problems.length > 0 ? 1 : 0
