import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { counted } from '../bindings/counted.js'
import { migrate } from '../migrate/index.js'
import { newManifest, newTsconfig } from './manifest.js'

export async function migrateCommand(project: string, options: { out: string; force?: boolean }): Promise<void> {
  if (!existsSync(project)) throw new Error(`There is no ${project}. Give a .csproj file, or a folder that holds one.`)
  const source = realpathSync(project)
  const out = realPathOf(resolve(options.out))
  checkOut(out, options)

  const { files, sources, summary } = await migrate(source, progress())
  files.set('package.json', newManifest(out))
  files.set('tsconfig.json', newTsconfig())
  files.set('.gitignore', 'node_modules/\n.vitest-attachments/\nreports/\n')
  const clash = sources.find((folder) => holds(out, folder) || holds(folder, out))
  if (clash) {
    throw new Error(
      `--out overlaps the C# project in ${clash}, which must not change. Choose a folder beside it, or elsewhere.`,
    )
  }
  for (const [path, content] of files) {
    const file = join(out, path)
    mkdirSync(dirname(file), { recursive: true })
    // Writing through a link could change the file that it points to.
    rmSync(file, { force: true })
    writeFileSync(file, content)
  }
  console.log(
    [
      `Wrote ${counted(files.size, 'file')} to ${options.out}`,
      ...summary,
      '',
      'Next: run "npm install" and "npm test" there. MIGRATION.md lists what is left to port.',
    ].join('\n'),
  )
}

function checkOut(out: string, options: { out: string; force?: boolean }): void {
  if (!existsSync(out)) return
  if (!statSync(out).isDirectory()) throw new Error(`${options.out} is a file. Give --out a folder.`)
  if (!options.force && readdirSync(out).length > 0)
    throw new Error(`${options.out} is not empty. Choose another folder, or pass --force to write over its files.`)
}

function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path))
}

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** Says at most once a second how far it has come, so a small project is migrated in silence. */
function progress(): (text: string) => void {
  let last = Date.now()
  return (text) => {
    if (Date.now() - last < 1000) return
    last = Date.now()
    console.error(text)
  }
}
