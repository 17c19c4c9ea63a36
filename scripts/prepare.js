// Builds, if the source is newer than the build. npm also runs this when it links an installed copy, which has no source.
import { existsSync, readdirSync, statSync } from 'node:fs'

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0)

if (existsSync('src')) {
  const sources = readdirSync('src', { recursive: true }).map((file) => `src/${file}`)
  const built = modified('dist/types/index.d.ts')
  if ([...sources, 'scripts/build.js'].some((file) => modified(file) > built)) await import('./build.js')
}
