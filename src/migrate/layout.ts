import { basename, relative, sep } from 'node:path'
import type { CsProject } from './project/csproj.js'
import { freeName } from './target/names.js'

/** `BasketSteps` is `basket-steps`. Nothing is left that a glob, a URL or Vitest's search for tests would notice. */
export function kebabCase(name: string): string {
  const words = name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-').toLowerCase()
  return words.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'unnamed'
}

const ADDED = ['dotnet', 'stand-ins', 'argument-types', 'test-framework-hooks'].map((name) => `steps/${name}`)

/** Gives each C# file a module under `steps`. The files of other projects than `main` go in a folder each. */
export function moduleNamer(main: CsProject): (file: string, project: CsProject) => string {
  const taken = new Set(ADDED)
  return (file, project) => {
    const way = relative(project.folder, file).split(sep)
    const folders = way[0] === '..' ? [] : way.slice(0, -1)
    const own = /^(Steps|Step_?Definitions|Bindings)$/i.test(folders[0] ?? '') ? folders.slice(1) : folders
    const parts = [...(project === main ? [] : [project.name]), ...own, basename(file).replace(/\.cs$/i, '')]
    const path = freeName([`steps/${parts.map(kebabCase).join('/')}`], (each) => taken.has(each))
    taken.add(path)
    return `${path}.ts`
  }
}
