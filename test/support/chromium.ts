import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export const CHROMIUM = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync)
if (!CHROMIUM) throw new Error('These tests need "chromium" on PATH. On Debian: apt-get install chromium')
