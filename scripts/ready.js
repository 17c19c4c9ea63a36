// Installs and builds, unless that is done already.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

if (!existsSync('node_modules/.package-lock.json')) execSync('npm ci', { stdio: 'inherit' })
await import('./prepare.js')
