import { readFileSync, statSync } from 'node:fs'
import { SourceError } from './source-error.js'

const MAX_FILE_BYTES = 20 * 1024 * 1024
export const MAX_SCENARIOS = 100_000

/** Reads `file`, which errors call `path`, unless it is over the size limit. */
export function readWithinLimit(file: string, path: string): Buffer {
  const { size } = statSync(file)
  if (size > MAX_FILE_BYTES) {
    const megabytes = (size / 1024 / 1024).toFixed(1)
    throw new SourceError(path, [
      { line: 1, message: `The file holds ${megabytes} MB, and the limit is 20 MB. Split it into smaller files.` },
    ])
  }
  return readFileSync(file)
}

export function tooManyScenarios(path: string, line: number): SourceError {
  const message = 'The file gives more than 100,000 scenarios, which is the limit for one file. Split it, or its data.'
  return new SourceError(path, [{ line, message }])
}
