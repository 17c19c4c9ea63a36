import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/**
 * Makes the folder that fixture projects live in: outside the checkout, with the built package in node_modules.
 * STEPBIND_TEST_SANDBOX names a folder where the package is really installed, with other versions of Vitest and Vite.
 */
export default function setup(project) {
  if (process.env.STEPBIND_TEST_SANDBOX) return project.provide('sandbox', process.env.STEPBIND_TEST_SANDBOX)
  const checkout = project.config.root
  const sandbox = realpathSync(mkdtempSync(join(tmpdir(), 'stepbind-sandbox-')))
  mkdirSync(join(sandbox, 'node_modules'))
  for (const name of readdirSync(join(checkout, 'node_modules')).filter((entry) => !entry.startsWith('.'))) {
    symlinkSync(join(checkout, 'node_modules', name), join(sandbox, 'node_modules', name), 'junction')
  }
  for (const name of ['dist', 'package.json'])
    cpSync(join(checkout, name), join(sandbox, 'node_modules/stepbind', name), { recursive: true })
  project.provide('sandbox', sandbox)
  return () => rmSync(sandbox, { recursive: true, force: true })
}
