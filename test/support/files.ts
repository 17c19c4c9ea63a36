import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll } from 'vitest'

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url))

const folders = []
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true })
})

/** Lets text in a test be indented with the code around it. */
export function dedent(text) {
  if (typeof text !== 'string' || !text.startsWith('\n')) return text
  const indent = /^\n+( *)/.exec(text)[1]
  return text
    .slice(1)
    .replace(new RegExp(`^${indent}`, 'gm'), '')
    .replace(/ +$/, '')
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), dedent(content))
  }
}

/** A new folder with these files, which goes when the test file ends. */
export function folderWith(files, parent = tmpdir()) {
  const folder = realpathSync(mkdtempSync(join(parent, 'stepbind-')))
  folders.push(folder)
  writeFiles(folder, files)
  return folder
}
