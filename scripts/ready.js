// Installs and builds, unless that is done already.
import { execSync } from 'node:child_process'
import { existsSync, readdirSync, statSync } from 'node:fs'

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0)

if (!existsSync('node_modules/.package-lock.json')) execSync('npm ci', { stdio: 'inherit' })
const sources = readdirSync('src', { recursive: true }).map((file) => `src/${file}`)
const built = modified('dist/types/index.d.ts')
if ([...sources, 'scripts/build.js'].some((file) => modified(file) > built)) await import('./build.js')
