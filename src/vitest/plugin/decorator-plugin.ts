import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vitest/config'
import { compileDecorators, mayNeedCompiling } from '../compile/compile-decorators.js'
import { type ModuleTypes, readModule } from '../compile/module-types.js'
import type { ModuleFinder } from '../compile/type-reader.js'
import { DIST, ownEntry, SUPPORT, WORKER } from './own-files.js'

const SCRIPT = /\.[cm]?[jt]sx?$/

/** Compiles the modules that use our decorators, and gives all of them the same stepbind and tsyringe. */
export function decoratorPlugin(): Plugin {
  const parsed = new Map<string, ModuleTypes | undefined>()
  return {
    name: 'stepbind:decorators',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^(stepbind|tsyringe$)/ },
      handler(source, importer, options) {
        if (source !== 'tsyringe') return ownEntry(source)
        return importer?.startsWith(DIST) ? undefined : this.resolve(source, WORKER, options)
      },
    },
    transform: {
      filter: { id: /\.[cm]?[jt]sx?(\?|$)/ },
      handler(code, id) {
        const [file = '', query = ''] = id.split('?')
        if (!SCRIPT.test(file) || file.startsWith(DIST) || /\b(raw|url)\b/.test(query) || !mayNeedCompiling(code))
          return undefined
        const resolved = new Map<string, Promise<string | undefined>>()
        const resolve: ModuleFinder['resolve'] = (source, importer) => {
          const key = `${importer}\0${source}`
          const found =
            resolved.get(key) ??
            this.resolve(source, importer).then(
              (result) => result?.id,
              () => undefined,
            )
          resolved.set(key, found)
          return found
        }
        const read: ModuleFinder['read'] = async (source, importer) => {
          const target = await resolve(source, importer)
          if (!target || !/\.[cm]?tsx?$/.test(target) || target.includes('/node_modules/')) return undefined
          const text = await readFile(target, 'utf8').catch(() => '')
          this.addWatchFile(target)
          if (parsed.get(target)?.code !== text) parsed.set(target, readModule(target, text))
          return parsed.get(target)
        }
        return compileDecorators(file, code, { resolve, read }, SUPPORT)
      },
    },
  }
}
