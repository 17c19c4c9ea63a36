import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { ViteUserConfig } from 'vitest/config'
import { optionError } from './options.js'

/** Beside `test.projects`, a plugin serves only the projects that inherit it. With none, no feature would run. */
export function checkPlacement({ root = '.', test }: ViteUserConfig): void {
  if (!test?.projects) return
  const { version } = createRequire(resolve(root, 'package.json'))('vitest/package.json')
  const byDefault = Number.parseInt(version, 10) >= 5
  const inherits = (project: unknown) =>
    typeof project === 'string'
      ? /^(\.\/?|(\.\/)?vite(st)?\.config\.\w+)$/.test(project)
      : typeof project === 'function' ||
        project instanceof Promise ||
        ((project as { extends?: unknown }).extends ?? byDefault)
  if (test.projects.some(inherits)) return
  throw optionError(
    "The plugin stands beside test.projects, and no project inherits it, so no feature would run. Move it into a project, as in projects: [{ plugins: [stepbind()], test: { name: 'acceptance', include: [] } }].",
  )
}
